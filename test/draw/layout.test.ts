import { describe, expect, test } from "vitest";
import { autoCollapse, foldClades, parseNewick, polarLayout, rectangularLayout } from "../../src/index.js";
import { randomTree, starNewick } from "../support/random-trees.js";
import { forAll, T } from "../tree/fixtures.js";

const points = ({ nodes }) => nodes.map(({ x, y }) => [x, y]);

describe("layouts", () => {
  test("rectangular, with and without lengths", () => {
    expect(points(rectangularLayout(T))).toEqual([
      [0, 1.25],
      [3, 0.5],
      [4, 0],
      [5, 1],
      [4, 2],
    ]);
    const steps = [
      [0, 1.25],
      [1, 0.5],
      [2, 0],
      [2, 1],
      [2, 2],
    ];
    expect(points(rectangularLayout(T, { cladogram: true }))).toEqual(steps);
    expect(points(rectangularLayout(parseNewick("((A,B),C);")))).toEqual(steps);
  });

  test("polar spreads the tips evenly around the root", () => {
    const expected = [
      [0, 0],
      [1, 0],
      [0, 2],
      [-3, 0],
      [0, -4],
    ];
    expect(points(polarLayout(parseNewick("(A:1,B:2,C:3,D:4);")))).toEqual(
      expected.map((point) => point.map((value) => expect.closeTo(value, 12))),
    );
  });

  test("a stand-in tip is placed as the clade that it stands for", () => {
    const shape = ({ nodes, ...rest }) => [
      rest,
      nodes.map(({ x, y, reach, fold }) => [x, y, reach, fold?.tips]),
    ];
    const part = rectangularLayout(parseNewick("(x:3,C:4)r;"), {
      folds: new Map([[1, { tips: 2, height: 2 }]]),
    });
    expect(shape(part)).toEqual(shape(rectangularLayout(T, { folds: foldClades(T, ["x"]) })));
    expect(part.extent).toEqual([0, 5]);
  });
});

describe("automatic collapse", () => {
  const names = (text, options) =>
    [...autoCollapse(parseNewick(text), options).values()].map(({ name }) => name).sort();

  test("folds named clades first, and no more than it must", () => {
    const text = "((((A,B),C),D),((E,F),G)Named);";
    expect(names(text, { maxTips: 7 })).toEqual([]);
    expect(names(text, { maxTips: 5 })).toEqual(["Named"]);
    expect(names(text, { maxTips: 4 })).toEqual(["A and others", "Named"]);
    expect(names(text, { maxTips: 5, keepVisible: ["E"] })).toEqual(["A and others"]);
  });

  test("gathers the smallest children of a polytomy that cannot fit", () => {
    expect(names(starNewick(1000), { maxTips: 10, keepVisible: ["t500"] })).toEqual(["991 more branches"]);
  });

  test("keeps to the rows allowed, and every tip is in exactly one", () => {
    forAll(randomTree({ maxNodes: 120 }), (tree, [pick]) => {
      const maxTips = 1 + (pick % 30);
      const { nodes, rows } = rectangularLayout(tree, { folds: autoCollapse(tree, { maxTips }) });
      expect(rows).toBeLessThanOrEqual(maxTips);
      expect(
        nodes.filter(({ terminal }) => terminal).reduce((sum, { fold }) => sum + (fold?.tips ?? 1), 0),
      ).toBe(tree.tipCount());
    });
  });

  test("hides no node that was asked to stay", () => {
    forAll(randomTree({ maxNodes: 120 }), (tree, picks) => {
      const keepVisible = picks.map((pick) => pick % tree.size);
      const { nodes } = rectangularLayout(tree, { folds: autoCollapse(tree, { maxTips: 5, keepVisible }) });
      expect(nodes.filter(({ fold }) => !fold?.siblings).map(({ id }) => id)).toEqual(
        expect.arrayContaining(keepVisible),
      );
    });
  });
});
