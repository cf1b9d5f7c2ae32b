import { describe, expect, test } from "vitest";
import {
  addChild,
  bisect,
  collapse,
  graft,
  ladderize,
  lookUpNode,
  moveNode,
  numberInternal,
  parseNewick,
  pathToRoot,
  removeNode,
  resolvePolytomies,
  subtree,
  tipDistances,
  tipNames,
  toNewick,
} from "../../src/index.js";
import { randomTree } from "../support/random-trees.js";
import { forAll, ids, notesOf, T, tipToTip } from "../tree/fixtures.js";

describe("collapse", () => {
  test.each([
    ["((A:1,B:2)x:3,C:4)r;", { nodes: ["x"] }, "(A:4,B:5,C:4)r;"],
    ["((A:1,B:2)x:3,C:4)r;", { nodes: ["A", "r"] }, "((A:1,B:2)x:3,C:4)r;"],
    ["(((A,B)69,C)70,(D,E))10;", { supportBelow: 70 }, "((A,B,C)70,(D,E))10;"],
    ["(((A:0,B:1):0,C:1):0.5,(D:1,E:1));", { lengthBelow: 1 }, "(A:0.5,B:1.5,C:1.5,(D:1,E:1));"],
    ["(((((A:1,B:1)50:1)90:1)70:1,(C:1)80:1):1);", { unary: true }, "(((A:1,B:1)90:3,C:2):1);"],
  ])("%s with %j", (text, rule, expected) => {
    expect(toNewick(collapse(parseNewick(text), rule))).toBe(expected);
  });

  test("keeps the tips in order, each as far from the root", () => {
    forAll(randomTree({ negativeLengths: true }), (tree, picks) => {
      const collapsed = collapse(tree, { nodes: picks.map((pick) => pick % tree.size) });
      expect(tipNames(collapsed)).toEqual(tipNames(tree));
      expect([...tipDistances(collapsed).values()]).toEqual([...tipDistances(tree).values()]);
    });
  });

  test("warns of a threshold on another scale, and of what it spared", () => {
    const notes = (text, rule) => notesOf((options) => collapse(parseNewick(text), rule, options));
    expect(notes("((A,B)0.9,C);", { supportBelow: 70 })).toContain("0.7");
    expect(notes("((A,B)90,C);", { supportBelow: 70 })).toBe("");
    expect(notes("((A,B),C);", { supportBelow: 70 })).toContain("no supports");
    expect(notes("((A,B),C);", { nodes: ["A"] })).toContain("never collapse: A");
  });
});

describe("resolve", () => {
  test("expam's worked example, with A's coordinate", () => {
    const tree = numberInternal(resolvePolytomies(parseNewick("(B:6,(A:5,C:3,E:4):5,D:11);")));
    expect(toNewick(tree)).toBe("((B:6,((A:5,C:3)'4':0,E:4)'3':5)'2':0,D:11)'1';");
    const positions = pathToRoot(tree, "A")
      .slice(0, -1)
      .map((id) => tree.children(tree.parent(id)).indexOf(id));
    expect(positions).toEqual([0, 0, 1, 0]);
  });

  test("adds no lengths to a tree without any", () => {
    expect(toNewick(resolvePolytomies(parseNewick("(A,B,C,D);")))).toBe("(((A,B),C),D);");
  });

  test("leaves no polytomy, and moves no tip", () => {
    forAll(randomTree({ maxNodes: 25 }), (tree) => {
      const resolved = resolvePolytomies(tree);
      expect(ids(resolved).filter((id) => resolved.children(id).length > 2)).toEqual([]);
      expect([...tipToTip(resolved)]).toEqual([...tipToTip(tree)]);
    });
  });
});

test("ladderize counts tips, and keeps the order of equal clades both ways", () => {
  const tree = parseNewick("(((F,E),D),(C,B),(((Z))),A);");
  expect(toNewick(ladderize(tree))).toBe("((((Z))),A,(C,B),(D,(F,E)));");
  expect(toNewick(ladderize(tree, { reverse: true }))).toBe("(((F,E),D),(C,B),(((Z))),A);");
});

describe("bisect and graft", () => {
  const Z = parseNewick("Z:7;");

  test("bisect", () => {
    expect(toNewick(bisect(T, "x", { distance: 0.75 }))).toBe("(((A:1,B:2)x:0.75):2.25,C:4)r;");
    expect(toNewick(bisect(T, "C"))).toBe("((A:1,B:2)x:3,(C:2):2)r;");
    expect(toNewick(bisect(parseNewick("(A,B);"), "A"))).toBe("((A),B);");
    expect(() => bisect(T, "A", { distance: 2 })).toThrow("outside");
  });

  test.each([
    [{ beside: "C", distance: 1 }, "((A:1,B:2)x:3,(C:1,Z:7):3)r;"],
    [{ under: "x" }, "((A:1,B:2,Z:7)x:3,C:4)r;"],
    [{ beside: "r", distance: 2 }, "(((A:1,B:2)x:3,C:4)r:2,Z:7);"],
  ])("graft %j", (place, expected) => {
    expect(toNewick(graft(T, Z, place))).toBe(expected);
  });

  test("annotations of both trees are kept, in a type that holds them all", () => {
    const tree = graft(parseNewick("(A[&v=1],B[&w=2]);"), parseNewick("(Y[&v=high],Z);"), { beside: "A" });
    expect(["A", "B", "Y"].map((name) => tree.annotations(lookUpNode(tree, name)))).toEqual([
      { v: "1" },
      { w: 2 },
      { v: "high" },
    ]);
  });

  test("notes tell of repeated names, a buried tip and an absent length", () => {
    expect(notesOf((options) => graft(T, subtree(T, "x"), { under: "r" }, options))).toContain("x, A, B");
    expect(notesOf((options) => graft(T, Z, { under: "A" }, options))).toContain("A is no longer a tip");
    expect(notesOf((options) => graft(T, parseNewick("(Y,Z);"), { under: "r" }, options))).toContain(
      "no length",
    );
  });
});

test("children are added, moved and removed, and the source stays as it was", () => {
  expect(toNewick(addChild(T, "x", { name: "D", length: 0 }))).toBe("((A:1,B:2,D:0)x:3,C:4)r;");
  expect(toNewick(moveNode(T, "A", "r"))).toBe("((B:2)x:3,C:4,A:1)r;");
  expect(toNewick(moveNode(T, "x", "C"))).toBe("(((A:1,B:2)x:3)C:4)r;");
  expect(toNewick(removeNode(T, "x"))).toBe("(C:4)r;");
  expect(() => moveNode(T, "x", "A")).toThrow("cycle");
  expect(() => moveNode(T, "x", "x")).toThrow("cycle");
  expect(() => removeNode(T, "r")).toThrow("root");
  expect(toNewick(T)).toBe("((A:1,B:2)x:3,C:4)r;");
});
