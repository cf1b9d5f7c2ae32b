import fc from "fast-check";
import { expect, test } from "vitest";
import {
  annotationKey,
  LimitError,
  ParseError,
  parseNewick,
  selectNodes,
  setAnnotation,
} from "../../src/index.js";
import { annotatedTree, passing, randomFilter } from "../support/filters.js";
import { SEED } from "../support/random-trees.js";

const tree = [
  ["mass", "number", { A: 1, B: 20 }],
  ["home range", "string", { A: "it's", C: "north" }],
  ["wild", "boolean", { A: true, B: false, C: true }],
  ["seen", "date", { A: "2020-03-01" }],
  ["hpd", "number[]", { x: [1, 2] }],
].reduce(
  (grown, [name, type, values]) => setAnnotation(grown, annotationKey(name, type), Object.entries(values)),
  parseNewick("((A:1,B:2)x:3,C:4)r;"),
);

const names = (where, options) =>
  selectNodes(tree, where, options)
    .map((id) => tree.name(id))
    .join("");

test.each([
  ["mass > 1", "B"],
  ["not mass > 1", "A"],
  ["mass > 1 or wild", "ABC"],
  ["not (mass > 1 and not wild)", "AC"],
  ["mass = 20 or mass = 1 and wild", "AB"],
  ["not wild and mass = 1", ""],
  ["mass==1 OR mass<>1", "AB"],
  ["`home range` = 'it''s'", "A"],
  ["seen < 2021-01-01", "A"],
  ["hpd contains 2", "x"],
  ["distance >= +4e0 and tips = 1", "ABC"],
  ['name in ("a", "R")', "rA"],
])("%s finds %j", (where, expected) => {
  expect(names(where)).toBe(expected);
});

test("a search can be held to a clade and to tips", () => {
  expect(names("depth > 0", { under: "x", tipsOnly: true })).toBe("AB");
});

test.each([
  ["", /column 1: Expected a field/],
  ["mas > 1", /column 1: There is no field "mas". Did you mean mass\?/],
  ["`tips` > 1", /no annotation "tips"/],
  ["home_range = 1", /Did you mean `home range`\?/],
  ["home range = 1", /column 6: .*back-quotes/],
  ['mass > "big"', /column 8: "mass" is a number, and "big" is no number/],
  ['seen = "2021-02-30"', /is no date/],
  ["mass", /cannot stand alone/],
  ["wild > true", /has no ">"/],
  ["hpd = 1", /Use contains/],
  ["name = Avo", /Text goes in quotes: "Avo"/],
  ["mass = NA", /is missing/],
  ["wild && wild", /column 6: .*Write and/],
  ['wild or\n name = "A', /line 2, column 9: This " is never closed/],
  ["(wild", /column 6: Expected "and", "or" or "\)"/],
  ["mass in ()", /Expected a value/],
  ["mass > 1e999", /too large/],
])("%j is refused at its place", (where, message) => {
  expect(() => names(where)).toThrow(ParseError);
  expect(() => names(where)).toThrow(message);
});

test("nesting and length have limits", () => {
  expect(names(`${"(".repeat(50)}wild${")".repeat(50)}`)).toBe("AC");
  for (const where of ["(".repeat(90_000), "not ".repeat(51), "wild or ".repeat(201), " ".repeat(100_001)])
    expect(() => names(where)).toThrow(LimitError);
});

test("a filter means what the tables of three-valued logic say", () => {
  const property = fc.property(
    annotatedTree(),
    fc.array(randomFilter(), { minLength: 10 }),
    (random, filters) => {
      for (const filter of filters)
        expect(selectNodes(random, filter.text), filter.text).toEqual(
          passing(random, filter).map(({ id }) => id),
        );
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 100 });
});
