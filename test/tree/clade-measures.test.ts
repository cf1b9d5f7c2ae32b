import { expect, test } from "vitest";
import {
  apeNumbers,
  cladeSizes,
  heights,
  longestPath,
  parseNewick,
  pathToRoot,
  tipDistances,
  tipNames,
} from "../../src/index.js";
import { randomTree } from "../support/random-trees.js";
import { forAll, pathLength, T, tipIds } from "./fixtures.js";

test("the worked examples", () => {
  expect(heights(T)).toEqual([5, 2, 1, 0, 1]);
  expect(apeNumbers(T)).toEqual([4, 5, 1, 2, 3]);
  expect(cladeSizes(T)).toEqual([3, 2, 1, 1, 1]);
  expect(tipNames(T, "x")).toEqual(["A", "B"]);
  expect(pathToRoot(T, "B")).toEqual([3, 1, 0]);
  expect(["r", "x", "C"].map((name) => longestPath(T, name))).toEqual([5, 2, 0]);
});

test("an absent length spoils only what it lies on", () => {
  const tree = parseNewick("((A:1,:2)x,C:4);");
  expect([heights(tree), longestPath(tree), longestPath(tree, "x")]).toEqual([null, null, 2]);
  expect(tipNames(tree)).toEqual(["A", "@3", "C"]);
});

test("tip distances add the paths", () => {
  forAll(randomTree({ negativeLengths: true }), (tree, [pick]) => {
    const top = pick % tree.size;
    expect([...tipDistances(tree, top)]).toEqual(
      tipIds(tree, top).map((tip) => [tip, pathLength(tree, top, tip)]),
    );
  });
});
