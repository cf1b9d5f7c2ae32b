import { expect, test } from "vitest";
import {
  annotationKey,
  parseNewick,
  removeAnnotations,
  setAnnotation,
  summarizeAnnotation,
  tabulate,
} from "../../src/index.js";

const MASS = annotationKey("mass", "number");
const bare = parseNewick("((A:1,B:2)x:3,(C:4,D)y:1,E:1)r;");
const tree = setAnnotation(bare, MASS, Object.entries({ A: 1, B: 10, C: 2, D: 3, x: 99 }));

test("setting keeps the other values, and leaves the old tree as it was", () => {
  const changed = setAnnotation(tree, MASS, [
    ["A", null],
    [7, 5],
  ]);
  expect([2, 3, 7].map((id) => changed.annotation(id, MASS))).toEqual([null, 10, 5]);
  expect([tree.annotation(2, MASS), bare.catalogue()]).toEqual([1, []]);
});

test("a wrong type is an error that names both", () => {
  const wrong = annotationKey("mass", "string");
  for (const act of [
    () => setAnnotation(tree, wrong, []),
    () => removeAnnotations(tree, [wrong]),
    () => summarizeAnnotation(tree, wrong),
  ])
    expect(act).toThrow(/is a number, not a string/);
  expect(() => setAnnotation(tree, MASS, [["A", Number.NaN]])).toThrow(/NaN, which is no number/);
});

test("removing frees a name for another type", () => {
  const cleared = removeAnnotations(tree, ["mass"]);
  expect(setAnnotation(cleared, annotationKey("mass", "string"), [["A", "big"]]).catalogue()).toEqual([
    { name: "mass", type: "string", count: 1 },
  ]);
  expect(() => removeAnnotations(tree, ["mas"])).toThrow(/Did you mean mass/);
});

test("numbers are summarized over tips", () => {
  expect(summarizeAnnotation(tree, MASS)).toEqual({
    count: 4,
    missing: 1,
    min: 1,
    median: 2.5,
    mean: 4,
    max: 10,
  });
  expect(summarizeAnnotation(tree, MASS, { under: "E" })).toEqual({
    count: 0,
    missing: 1,
    min: null,
    median: null,
    mean: null,
    max: null,
  });
});

test("other values are counted, and a list counts for each item", () => {
  const tagged = setAnnotation(bare, annotationKey("tags", "string[]"), [
    ["A", ["__proto__", "b", "b"]],
    ["B", ["b"]],
  ]);
  const { values, ...counts } = summarizeAnnotation(tagged, "tags");
  expect([counts, Object.entries(values)]).toEqual([
    { count: 2, missing: 3 },
    [
      ["b", 2],
      ["__proto__", 1],
    ],
  ]);
});

test("a table tells a field from an annotation of the same name", () => {
  const long = setAnnotation(tree, annotationKey("length", "number"), [["C", 170]]);
  const { header, rows } = tabulate(long, {
    under: "y",
    tipsOnly: true,
    columns: ["length", "`length`", "distance"],
  });
  expect([header, ...rows]).toEqual([
    ["name", "length", "`length`", "distance"],
    ["C", 4, 170, 5],
    ["D", null, null, null],
  ]);
});
