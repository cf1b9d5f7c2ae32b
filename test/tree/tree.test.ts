import { describe, expect, test } from "vitest";
import {
  AmbiguousNameError,
  AnnotationTypeError,
  ancestors,
  annotationKey,
  buildTree,
  distance,
  levelOrder,
  lookUpNode,
  lookUpNodes,
  monophyly,
  mrca,
  parseNewick,
  postorder,
  preorder,
  summarizeTree,
  tips,
  tipsMatching,
  UnknownNamesError,
} from "../../src/index.js";
import { ladderNewick, randomTree } from "../support/random-trees.js";
import { forAll, ids, lineage, pathLength, T, tipIds } from "./fixtures.js";

describe("nodes", () => {
  test("a node is plain data", () => {
    expect(T.node(1)).toEqual({
      id: 1,
      parent: 0,
      name: "x",
      length: 3,
      support: null,
      depth: 1,
      distance: 3,
      tips: 2,
      annotations: {},
    });
    expect(() => T.node(5)).toThrow("ids run from 0 to 4");
  });

  test("absent, zero and one are different lengths", () => {
    const tree = parseNewick("((A:0,B:1),C:0):9;");
    expect(ids(tree).map((id) => tree.length(id))).toEqual([9, null, 0, 1, 0]);
    expect(ids(tree).map((id) => tree.distance(id))).toEqual([0, null, null, null, 0]);
  });

  test("an annotation is read as its own type only", () => {
    const tree = buildTree({ annotations: { mass: 2 }, children: [{}] });
    expect([0, 1].map((id) => tree.annotation(id, annotationKey("mass", "number")))).toEqual([2, null]);
    expect(() => tree.annotation(0, annotationKey("mass", "string"))).toThrow(AnnotationTypeError);
  });

  test.each([
    ["(A,B);", true],
    ["(A,B,C);", false],
    ["(A,B,C)r;", true],
  ])("%s is rooted: %s", (text, rooted) => {
    expect(parseNewick(text).rooted).toBe(rooted);
  });
});

describe("traversals", () => {
  test("agree with their recursive definitions", () => {
    forAll(randomTree(), (tree, [pick]) => {
      const top = pick % tree.size;
      const children = (id) => ids(tree).filter((child) => tree.parent(child) === id);
      const pre = (id) => [id, ...children(id).flatMap(pre)];
      const post = (id) => [...children(id).flatMap(post), id];
      expect([...preorder(tree, top)]).toEqual(pre(top));
      expect([...postorder(tree, top)]).toEqual(post(top));
      expect([...levelOrder(tree, top)]).toEqual(
        pre(top).sort((a, b) => lineage(tree, a).length - lineage(tree, b).length),
      );
      expect([...tips(tree, top)]).toEqual(tipIds(tree, top));
      expect([...ancestors(tree, top)]).toEqual(lineage(tree, top).slice(1));
    });
  });

  test("go down 100,000 levels", () => {
    const ladder = parseNewick(ladderNewick(100_000));
    for (const order of [preorder, postorder, levelOrder]) expect([...order(ladder)].length).toBe(199_999);
    expect(distance(ladder, "t0", "t99999")).toEqual({ distance: 100_000, branches: 100_000 });
  });
});

describe("names", () => {
  const tree = parseNewick(
    "((Homo_sapiens_ott770315,'Café noir',abc,ABC,dup,dup)'f__Bacillaceae; g__Bacillus',Z);",
  );

  test.each([
    ["homo sapiens", 2],
    ["ott770315", 2],
    ["CAFE\u0301_NOIR", 3],
    ["abc", 4],
    ["ABC", 5],
    ["g__Bacillus", 1],
  ])("%s is node %i", (name, id) => {
    expect(lookUpNode(tree, name)).toBe(id);
  });

  test("what the spelling cannot decide lists the ids", () => {
    expect(() => lookUpNode(tree, "Abc")).toThrow(AmbiguousNameError);
    expect(() => lookUpNode(tree, "dup")).toThrow("@6, @7");
  });

  test("unknown names are one error, or are skipped", () => {
    const refs = ["Z", "Homo_sapien", 99];
    expect(() => lookUpNodes(tree, refs)).toThrow(UnknownNamesError);
    expect(() => lookUpNodes(tree, refs)).toThrow(/did you mean Homo_sapiens\?.*@99/s);
    expect(lookUpNodes(tree, refs, { skipMissing: true })).toEqual([8]);
  });

  test("across trees, every copy matches and an Open Tree id is ignored", () => {
    const taxa = ["Homo sapiens", "DUP"].map((name) => ({ name, aliases: [], isTip: true }));
    expect(tipsMatching(tree, taxa)).toEqual([2, 6, 7]);
  });
});

describe("paths and groups", () => {
  test("the MRCA is the deepest node above or at all, and a distance adds the path", () => {
    forAll(randomTree({ negativeLengths: true }), (tree, picks) => {
      const nodes = picks.map((pick) => pick % tree.size);
      const common = lineage(tree, nodes[0]).find((id) =>
        nodes.every((node) => lineage(tree, node).includes(id)),
      );
      expect(mrca(tree, nodes)).toBe(common);
      expect(distance(tree, nodes[0], nodes.at(-1)).distance).toBe(pathLength(tree, nodes[0], nodes.at(-1)));
    });
  });

  test("intruders are the rest of the smallest clade, or side of a branch, that holds the group", () => {
    forAll(randomTree({ maxNodes: 20 }), (tree, picks) => {
      const all = tipIds(tree);
      const group = new Set(picks.map((pick) => all[pick % all.length]));
      const clades = ids(tree).map((id) => tipIds(tree, id));
      const others = clades.map((clade) => all.filter((id) => !clade.includes(id)));
      for (const rooted of [true, false]) {
        const holders = (rooted ? clades : [...clades, ...others]).filter((side) =>
          [...group].every((id) => side.includes(id)),
        );
        const extra = Math.min(...holders.map((side) => side.length)) - group.size;
        const { monophyletic, intruders } = monophyly(tree, group, { rooted });
        expect([monophyletic, intruders.length]).toEqual([extra === 0, extra]);
      }
    });
  });
});

test.each([
  ["((A:1,B:2)x:3,C:4)r;", { tips: 3, nodes: 5, length: 10, height: 5, binary: true, ultrametric: false }],
  ["(A:1,B:1,C:1.00009):7;", { binary: true, ultrametric: true, height: 1.00009 }],
  ["(A:1,B:1,C:1.0002)r;", { binary: false, ultrametric: false }],
  ["((A),B);", { binary: false, length: null, height: null, ultrametric: null }],
])("the summary of %s", (text, summary) => {
  expect(summarizeTree(parseNewick(text))).toMatchObject(summary);
});
