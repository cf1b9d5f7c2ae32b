import { expect, test } from "vitest";
import {
  graft,
  induce,
  parseNewick,
  prune,
  reroot,
  subtree,
  tipNames,
  toNewick,
  traceEdit,
} from "../../src/index.js";
import { randomTree } from "../support/random-trees.js";
import { forAll, ids, notesOf, T, tipIds, tipToTip } from "../tree/fixtures.js";

test.each([
  ["((A:1,B:2)x:3,C:4)r;", ["B"], {}, "(A:4,C:4)r;"],
  ["((A:1,B:2)x:3,C:4)r;", ["B"], { keepUnary: true }, "((A:1)x:3,C:4)r;"],
  ["((A:1,B:2)x:3,C:4)r:16;", ["C"], {}, "(A:1,B:2)x:3;"],
  ["((A:1,B:2)x:3,C:4)r;", ["x"], {}, "C:4;"],
  ["((A:1,B:2),C:4);", ["B"], {}, "(A,C:4);"],
  ["(((A:1,B:1)60:1,C:1)90:2,D:1);", ["C"], {}, "((A:1,B:1)90:3,D:1);"],
  ["((A:1,B:1)60:1,C:1);", ["B"], {}, "(A:2,C:1);"],
])("%s without %j, %j", (text, names, options, expected) => {
  expect(toNewick(prune(parseNewick(text), names, options))).toBe(expected);
});

test("pruning and inducing keep the distances between what remains, and the rootedness", () => {
  forAll(randomTree({ maxNodes: 25, negativeLengths: true }), (tree, picks) => {
    const tips = tipIds(tree);
    const kept = tips.filter((_, rank) => picks.some((pick) => pick % tips.length === rank));
    const names = kept.map((id) => tree.name(id));
    for (const part of [
      induce(tree, kept),
      prune(
        tree,
        tips.filter((id) => !kept.includes(id)),
      ),
    ]) {
      expect([tipNames(part), part.rooted]).toEqual([names, tree.rooted]);
      expect(tipToTip(part)).toEqual(tipToTip(tree, names));
      expect(ids(part).filter((id) => part.children(id).length === 1)).toEqual([]);
    }
  });
});

test("lost annotations are mentioned, and losing every tip is an error", () => {
  const tree = parseNewick("((A[&own=1],B)[&mut=m1],C);");
  expect(notesOf((options) => prune(tree, ["B"], options))).toMatch(/annotations: mut\.$/);
  expect(() => prune(T, ["x", "C"])).toThrow("every tip");
});

test("a subtree merges nothing, and may stop at a depth", () => {
  expect(toNewick(subtree(parseNewick("(((A:1)u:1,B:2)x:3,C:4);"), "x"))).toBe("((A:1)u:1,B:2)x:3;");
  expect(toNewick(subtree(T, "r", { maxDepth: 1 }))).toBe("(x:3,C:4)r;");
});

test("an edit's nodes are traced to their source", () => {
  expect(traceEdit(T, (tree) => subtree(tree, "x")).sourceIds).toEqual([1, 2, 3]);
  expect(traceEdit(T, (tree) => reroot(tree, { on: "B" })).sourceIds).toEqual([null, 3, 1, 2, 4]);
  expect(traceEdit(T, (tree) => graft(tree, parseNewick("Z:1;"), { under: "x" })).sourceIds).toEqual([
    0,
    1,
    2,
    3,
    null,
    4,
  ]);
  const notes = notesOf((options) => {
    const { tree, sourceIds } = traceEdit(T, (source) => induce(source, ["B", "C"], options));
    expect([sourceIds, tree.catalogue()]).toEqual([[0, 3, 4], []]);
  });
  expect(notes).toBe("");
});
