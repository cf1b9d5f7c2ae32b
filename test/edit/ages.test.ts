import { expect, test } from "vitest";
import { agesToLengths, dateTree, nodeAges, parseNewick, toNewick } from "../../src/index.js";
import { T } from "../tree/fixtures.js";

test("the worked example", () => {
  const known = { A: 0, B: 2, C: 6 };
  expect(nodeAges(T, known)).toEqual([6, 2, 0, 2, 6]);
  expect(nodeAges(T, known, { smooth: 1 })).toEqual([6, 4, 0, 2, 6]);
  expect(toNewick(dateTree(T, known, { smooth: 1 }))).toBe("((A:4,B:2)x:2,C:0)r;");
});

test("a pass moves all free nodes at once, and many space them evenly", () => {
  const tree = parseNewick("((((A,B)z,C)y,D)x,E)r;");
  const inner = (known, smooth) => nodeAges(tree, known, { smooth }).slice(0, 4);
  expect(inner({ r: 8 }, 1)).toEqual([8, 4, 0, 0]);
  expect(inner({ r: 8 }, 2)).toEqual([8, 4, 2, 0]);
  expect(inner({ r: 8 }, 1e9)).toEqual([8, 6, 4, 2].map((age) => expect.closeTo(age, 10)));
  expect(inner({ r: 8, y: 1 }, 1)).toEqual([8, 4.5, 1, 0.5]);
});

test("a child older than its parent is an error that names the two ages given", () => {
  expect(() => dateTree(T, { B: 9, r: 5 })).toThrow("B, at 9, is older than its ancestor r, at 5");
  expect(() => agesToLengths(T, [5, 1, 2, 0, 0])).toThrow("A, at 2, is older than its ancestor x, at 1");
  expect(() => dateTree(T, { A: Number.NaN })).toThrow("age of A");
  expect(() => agesToLengths(T, [1])).toThrow("5 nodes");
});
