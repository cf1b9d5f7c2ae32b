import { expect, test } from "vitest";
import {
  numberInternal,
  parseNewick,
  relabel,
  relabelFrom,
  toNewick,
  UnknownNamesError,
} from "../../src/index.js";
import { notesOf, T } from "../tree/fixtures.js";

test("names change all at once", () => {
  expect(toNewick(relabel(T, { A: "B", B: "A", x: null }))).toBe("((B:1,A:2):3,C:4)r;");
  expect(toNewick(relabel(T, new Map([[0, "root"]])))).toBe("((A:1,B:2)x:3,C:4)root;");
});

test("names match loosely, every copy changes, and the exact spelling decides", () => {
  const tree = parseNewick("(Homo_sapiens,dup,dup,abc,ABC,Only);");
  const names = { "homo sapiens": "human", dup: "twin", abc: "lower", only: "loose", Only: "exact" };
  expect(toNewick(relabel(tree, names))).toBe("(human,twin,twin,lower,ABC,exact);");
});

test("unknown and contradictory names are errors, and a clash is noted", () => {
  expect(() => relabel(T, { Q: "q" })).toThrow(UnknownNamesError);
  expect(toNewick(relabel(T, { Q: "q" }, { skipMissing: true }))).toBe(toNewick(T));
  expect(() =>
    relabel(T, [
      ["A", "one"],
      ["A", "two"],
    ]),
  ).toThrow("both one and two");
  expect(notesOf((options) => relabel(T, { A: "C" }, options))).toContain("several nodes: C");
});

test("an annotation renames the nodes that have it", () => {
  expect(toNewick(relabelFrom(parseNewick("(A[&id=0],B);"), "id"))).toBe("(0,B);");
  expect(() => relabelFrom(T, "id")).toThrow('no annotation "id"');
});

test("numbering passes over names unless told otherwise", () => {
  const tree = parseNewick("((A,B)x,(C,D));");
  expect(toNewick(numberInternal(tree, { prefix: "n" }))).toBe("((A,B)x,(C,D)n2)n1;");
  expect(toNewick(numberInternal(tree, { prefix: "n", overwrite: true }))).toBe("((A,B)n2,(C,D)n3)n1;");
});
