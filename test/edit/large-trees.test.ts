import { describe, expect, test } from "vitest";
import {
  autoCollapse,
  bisect,
  collapse,
  dateTree,
  drawSvg,
  drawText,
  graft,
  ladderize,
  lineagesThroughTime,
  moveNode,
  numberInternal,
  parseNewick,
  phylogeneticDiversity,
  prune,
  readTrees,
  rectangularLayout,
  relabel,
  reroot,
  resolvePolytomies,
  summarizeTree,
  tips,
  unroot,
} from "../../src/index.js";
import { CORPUS, collect, describeWithCorpus } from "../support/files.js";
import { ladderNewick, starNewick } from "../support/random-trees.js";

// Work that recursed would overflow the stack here, and work that grew with the square would not end.
function editsEverything(tree) {
  const all = [...tips(tree)];
  const deepest = all.reduce((a, b) => (tree.depth(b) > tree.depth(a) ? b : a));
  const stem = tree.children(0).length === 1 ? tree.length(1) : 0;
  const length = summarizeTree(tree).length;
  for (const rooted of [
    reroot(tree, { outgroup: [deepest] }),
    reroot(tree, { midpoint: true }),
    unroot(tree),
  ]) {
    expect(summarizeTree(rooted)).toMatchObject({ tips: all.length, length: length - stem });
  }
  for (const same of [
    ladderize(tree),
    resolvePolytomies(tree),
    bisect(tree, deepest),
    numberInternal(tree),
    moveNode(tree, deepest, 0),
  ]) {
    expect(summarizeTree(same)).toMatchObject({ tips: all.length, length });
  }
  const half = all.filter((_, rank) => rank % 2 === 0);
  expect(prune(tree, half).tipCount()).toBe(all.length - half.length);
  expect(collapse(tree, { lengthBelow: 1e9 }).size).toBe(all.length + 1);
  expect(graft(tree, tree, { beside: deepest }).tipCount()).toBe(2 * all.length);
  expect(
    relabel(
      tree,
      all.map((id) => [id, `tip ${id}`]),
    ).name(deepest),
  ).toBe(`tip ${deepest}`);
  expect(summarizeTree(dateTree(tree, [[0, 8]], { smooth: 2 }))).toMatchObject({
    height: 8,
    ultrametric: true,
  });
  expect(phylogeneticDiversity(tree, [0])).toBe(length);
  expect(lineagesThroughTime(tree).present).toBe(summarizeTree(tree).height);
  expect(rectangularLayout(tree, { folds: autoCollapse(tree, { maxTips: 50 }) }).rows).toBe(50);
  expect(drawText(tree, { maxTips: 50 }).split("\n").length).toBe(52);
  expect(drawSvg(tree).length).toBeLessThan(200_000);
}

describe("100,000 tips", () => {
  test("in a ladder", () => editsEverything(parseNewick(ladderNewick(100_000))));
  test("in a star", () => editsEverything(parseNewick(starNewick(100_000))));
});

describeWithCorpus("SARS-CoV-2", () => {
  test("takes every edit", async () => {
    const [tree] = await collect(readTrees(`${CORPUS}/reference/sarscov2_usher_public_2021-03-18.nwk.gz`));
    editsEverything(tree);
  });
});
