import { describe, expect, test } from "vitest";
import {
  heights,
  ladderize,
  parseNewick,
  reroot,
  toNewick,
  treesEqual,
  UnrootedView,
} from "../../src/index.js";
import { randomTree } from "../support/random-trees.js";
import { forAll, pathLength, T, tipIds } from "./fixtures.js";

describe("the unrooted view", () => {
  const view = new UnrootedView(T);

  test("makes one edge of a two-child root's branches", () => {
    expect(view.nodes()).toEqual([1, 2, 3, 4]);
    expect([view.neighbours("x"), view.neighbours("C"), view.degree("x")]).toEqual([[2, 3, 4], [1], 3]);
    expect(view.edges()).toEqual([
      { nodes: [1, 2], length: 1 },
      { nodes: [1, 3], length: 2 },
      { nodes: [1, 4], length: 7 },
    ]);
    expect(view.edgeLength("C", "x")).toBe(7);
    expect(() => view.edgeLength("A", "B")).toThrow("not neighbours");
    expect(() => view.degree("r")).toThrow("no node r");
  });

  test("is a tree whose edges are as long as the paths between their ends", () => {
    forAll(randomTree(), (tree) => {
      const view = new UnrootedView(tree);
      expect(view.edges().length).toBe(view.nodes().length - 1);
      for (const {
        nodes: [a, b],
        length,
      } of view.edges()) {
        expect(length).toBe(pathLength(tree, a, b));
        expect([view.neighbours(a).includes(b), view.neighbours(b).includes(a)]).toEqual([true, true]);
      }
    });
  });

  test("is rooted anywhere on an edge, which gives heights", () => {
    const rooted = reroot(T, { between: ["C", "x"], distance: 6 });
    expect(toNewick(rooted)).toBe("(C:6,(A:1,B:2)x:1);");
    expect(heights(rooted)).toEqual([6, 0, 5, 4, 3]);
    expect(toNewick(reroot(T, { between: ["x", "B"], distance: 1.5 }))).toBe("((A:1,C:7)x:1.5,B:0.5);");
  });
});

describe("equality", () => {
  test.each([
    ["((A,B),C);", "(C,(B,A));", {}, true],
    ["((A,B),C);", "(C,(B,A));", { ordered: true }, false],
    ["((A,B),C);", "((A,C),B);", {}, false],
    ["((A,B),C);", "((A,C),B);", { rooted: false }, true],
    ["((A,B),C);", "(A,B,C);", {}, false],
    ["((A,B),C);", "(A,B,C);", { rooted: false }, true],
    ["((A,B),C,D);", "((A,C),B,D);", {}, false],
    ["((A,B)x,C);", "((A,B)y,C);", {}, false],
    ["(A:1,B:2);", "(A:1,B:2.01);", {}, false],
    ["(A:1,B:2);", "(A:1,B:2.01);", { tolerance: 0.02 }, true],
    ["(A:0,B:2);", "(A,B:2);", { tolerance: 9 }, false],
    ["(A:1,B:2);", "(A,B);", { lengths: false }, true],
    ["(A:1,B:2);", "(A:2,B:1);", { rooted: false }, true],
    ["((A:1,A:2):1,(A:3,A:4):1);", "((A:4,A:3):1,(A:2,A:1):1);", {}, true],
    ["((A:1,A:2):1,(A:3,A:4):1);", "((A:1,A:3):1,(A:2,A:4):1);", {}, false],
  ])("%s and %s with %j: %s", (a, b, options, equal) => {
    expect(treesEqual(parseNewick(a), parseNewick(b), options)).toBe(equal);
  });

  test("survives reordering and, unrooted, rerooting", () => {
    forAll(
      randomTree().filter((tree) => tree.tipCount() > 1),
      (tree, [pick]) => {
        const tips = tipIds(tree);
        expect(treesEqual(tree, ladderize(tree))).toBe(true);
        expect(
          treesEqual(tree, reroot(tree, { outgroup: [tips[pick % tips.length]] }), { rooted: false }),
        ).toBe(true);
      },
    );
  });
});
