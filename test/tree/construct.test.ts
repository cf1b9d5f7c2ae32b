import { expect, test } from "vitest";
import { buildTree, toNewick, treeFromParents } from "../../src/index.js";
import { plain, randomTree } from "../support/random-trees.js";
import { forAll, ids } from "./fixtures.js";

test("nested objects become a tree, and one used twice is copied", () => {
  const cherry = { length: 0, support: 90, children: [{ name: "A", length: 1 }, { name: "B" }] };
  expect(toNewick(buildTree({ name: "r", children: [cherry, cherry] }))).toBe("((A:1,B)90:0,(A:1,B)90:0)r;");
});

test("nesting may be 100,000 deep", () => {
  let node = {};
  for (let level = 0; level < 100_000; level++) node = { children: [node] };
  expect(buildTree(node).depth(100_000)).toBe(100_000);
});

test("parents may come in any order", () => {
  const nodes = [..."ABCxr"].map((name) => ({ name }));
  for (const root of [null, -1, 4])
    expect(toNewick(treeFromParents([3, 3, 4, 4, root], nodes))).toBe("(C,(A,B)x)r;");
});

test("a tree's own nodes build it again", () => {
  forAll(randomTree(), (tree) => {
    const nodes = ids(tree).map((id) => tree.node(id));
    expect(
      plain(
        treeFromParents(
          nodes.map(({ parent }) => parent),
          nodes,
          tree,
        ),
      ),
    ).toEqual(plain(tree));
  });
});

test("a cycle is an error that names a node on it", () => {
  const loop = { name: "loop", children: [] };
  loop.children.push({ children: [loop] });
  expect(() => buildTree(loop)).toThrow(/loop .* cycle/);
  expect(() => treeFromParents([null, 2, 3, 2])).toThrow(/Node [23] .* cycle/);
  expect(() => treeFromParents([1, 0])).toThrow("cycle");
});

test("what is no tree is refused", () => {
  expect(() => treeFromParents([null, null])).toThrow("one root");
  expect(() => treeFromParents([null, 7])).toThrow("parent of node 1 is 7");
  expect(() => treeFromParents([])).toThrow("needs a parent for each node");
  expect(() => buildTree({ name: "A", length: Number.POSITIVE_INFINITY })).toThrow("length of A");
  expect(() => buildTree({ annotations: { mass: Number.NaN } })).toThrow('"mass"');
});
