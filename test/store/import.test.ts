import { describe, expect, test } from "vitest";
import {
  AmbiguousNameError,
  LimitError,
  NotFoundError,
  parseNewick,
  parseNewickTrees,
  toNewick,
  UnknownNamesError,
} from "../../src/index.js";
import { PreorderBuilder } from "../../src/tree/builder.js";
import { collect } from "../support/files.js";
import { ladderNewick, starNewick } from "../support/random-trees.js";
import { binaryNewick, richTree, whole, wholeTrees } from "../support/samples.js";
import { rawCypher, uniqueName, useStore } from "../support/store.js";

const shared = useStore();

function cherry(name, annotations = {}) {
  const builder = new PreorderBuilder();
  for (const parent of [-1, 0, 0]) builder.add(parent);
  builder.setName(1, name);
  for (const [key, value] of Object.entries(annotations)) builder.annotate(1, key, value);
  return builder.build();
}

test("everything about a tree comes back, from the blocks and from the graph", async () => {
  const name = await shared.add([richTree()]);
  expect(await wholeTrees(shared.store, name)).toEqual([whole(richTree())]);
  expect(whole(await shared.store.nodes.subtree(name, [0], { maxDepth: 9 }))).toEqual(whole(richTree()));
});

test("large and small trees keep their order across blocks and appends", async () => {
  const small = Array.from({ length: 400 }, (_, index) => binaryNewick(12, `s${index}x`));
  const texts = ["(A,B);", binaryNewick(9000), ...small, binaryNewick(4097, "u"), "C;"];
  const name = await shared.add(texts.slice(0, 200).join(""));
  await shared.store.trees.import(name, parseNewickTrees(texts.slice(200).join("")), { mode: "append" });
  expect((await collect(shared.store.trees.read(name))).map(toNewick)).toEqual(texts);
  for (const position of [2, 200, 201, 403, 404]) {
    expect(toNewick(await shared.store.trees.get(`${name}/${position}`))).toBe(texts[position - 1]);
  }
  const page = await collect(shared.store.trees.list(name, { offset: 402, limit: 5 }));
  expect(page.map(({ tree, tips }) => [tree, tips])).toEqual([
    [`${name}/403`, 4097],
    [`${name}/404`, 1],
  ]);
  expect(await shared.store.maintenance.verify(name)).toMatchObject({ ok: true });
});

test("an import that fails after whole blocks were written leaves nothing", async () => {
  const [name, tip] = [uniqueName(), uniqueName()];
  function* failing() {
    yield parseNewick(`(${tip},${binaryNewick(9000).slice(0, -1)});`);
    throw new Error("the source broke");
  }
  await expect(shared.store.trees.import(name, failing())).rejects.toThrow("the source broke");
  await expect(shared.store.trees.collection(name)).rejects.toThrow(NotFoundError);
  expect(await rawCypher("MATCH (n:Node {key: $tip}) WHERE n.tree > 0 RETURN n", { tip })).toEqual([]);
});

test("annotations whose types differ between trees are widened, in the graph too", async () => {
  const name = await shared.add([cherry("A", { rate: 1.5, hpd: 2 }), cherry("B", { rate: 2, hpd: [3, 4] })]);
  await shared.store.trees.import(name, [cherry("C", { rate: "fast" })], { mode: "append" });
  const wanted = [{ rate: "1.5", hpd: [2] }, { rate: "2", hpd: [3, 4] }, { rate: "fast" }];
  expect((await collect(shared.store.trees.read(name))).map((tree) => tree.annotations(1))).toEqual(wanted);
  for (const index of [0, 1, 2])
    expect((await shared.store.nodes.get(`${name}/${index + 1}`, 1)).annotations).toEqual(wanted[index]);
  expect(await shared.store.maintenance.verify(name)).toMatchObject({ ok: true });
});

describe("names", () => {
  test("a node answers to loose spellings, parts of its name, and aliases", async () => {
    const name = await shared.add([richTree()]);
    const refs = ["G__avus", "avo rex", "OTT11", "Avo_rex_ott11", "9606", "bex_major", "CI\u0301L"];
    expect(await shared.store.nodes.resolve(name, refs)).toEqual([0, 2, 2, 2, 3, 3, 4]);
    await expect(shared.store.nodes.resolve(name, ["Avo_rex_ott12"])).rejects.toThrow(UnknownNamesError);
  });

  test("the exact spelling decides, and errors carry their data", async () => {
    const name = await shared.add("((Avo,avo)x,(Bex,Bex),Avocet);");
    expect((await shared.store.nodes.mrca(name, ["avo"])).id).toBe(3);
    const ambiguous = await shared.store.nodes.mrca(name, ["Bex"]).catch((error) => error);
    expect(ambiguous).toBeInstanceOf(AmbiguousNameError);
    expect(ambiguous.ids).toEqual([5, 6]);
    await expect(shared.store.nodes.mrca(name, ["Avocett", "x", 99, "Zzz"])).rejects.toMatchObject({
      unknown: [
        { name: "Avocett", suggestions: ["Avocet"] },
        { name: "@99" },
        { name: "Zzz", suggestions: [] },
      ],
    });
  });

  test("long names that differ only at the end are told apart", async () => {
    const [first, second] = ["1", "2"].map((end) => "é".repeat(8000) + end);
    const name = await shared.add(`(${first},${second});`);
    expect(await shared.store.nodes.resolve(name, [second, first])).toEqual([2, 1]);
  });
});

test("a value of 4 MB is stored, and one past the limit is refused by name", async () => {
  const sequence = "ACGT".repeat(1024 * 1024);
  const name = await shared.add([cherry("A", { sequence })]);
  expect((await shared.store.nodes.get(name, "A")).annotations.sequence === sequence).toBe(true);
  const annotations = new Map([["sequence", { type: "string", values: [sequence.repeat(3)] }]]);
  const heavy = cherry("A").withColumns({ annotations });
  await expect(shared.add([heavy])).rejects.toThrow(/"sequence" of node @0 .* 8,388,608 bytes/);
  await expect(
    shared.add([cherry("A").withColumns({ names: [null, "x".repeat(70_000), null] })]),
  ).rejects.toThrow(LimitError);
});

test("a traversal can be left early, again and again, without using up the connections", async () => {
  const name = await shared.add(binaryNewick(200));
  for (let round = 0; round < 120; round++) {
    for await (const node of shared.store.nodes.traverse(name)) {
      expect(node.id).toBe(0);
      break;
    }
  }
});

test.each([
  {
    shape: "ladder",
    newick: ladderNewick,
    depth: 49_999,
    induced: "((t0:50000,t50000:1):49999,t99999:1):1;",
  },
  { shape: "star", newick: starNewick, depth: 0, induced: "(t0:1,t50000:1,t99999:1);" },
])("a $shape of 100,000 tips is stored, asked, read back and deleted", async ({ newick, depth, induced }) => {
  const text = newick(100_000);
  const name = await shared.add(text);
  const [{ id }] = await rawCypher("MATCH (c:PhylostoreCollection {name: $name}) RETURN c.id AS id", {
    name,
  });
  expect((await shared.store.nodes.mrca(name, ["t0", "t50000"])).depth).toBe(depth);
  expect(toNewick(await shared.store.nodes.induce(name, ["t0", "t50000", "t99999"]))).toBe(induced);
  expect(toNewick(await shared.store.trees.get(name)) === text).toBe(true);
  await shared.store.trees.delete(name);
  expect(
    await rawCypher("MATCH (n:Node {tree: $id}) WHERE n.pre >= 0 RETURN count(n) AS left", { id }),
  ).toEqual([{ left: 0 }]);
});
