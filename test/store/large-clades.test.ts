// Long listings come from the blocks, and large deletes go by them. The trees here span several.
import { describe, expect, test } from "vitest";
import { parseNewick, parseNewickTrees, postorder, preorder } from "../../src/index.js";
import { PreorderBuilder } from "../../src/tree/builder.js";
import { collect } from "../support/files.js";
import { AWKWARD_NAMES, ladderNewick, SEED, starNewick } from "../support/random-trees.js";
import { binaryNewick, seededRandom } from "../support/samples.js";
import { rawCypher, useStore } from "../support/store.js";

const shared = useStore();

/** One-child nodes, polytomies, inexact and absent lengths, supports, aliases and annotations. */
function raggedTree(size) {
  const random = seededRandom(SEED);
  const builder = new PreorderBuilder();
  for (let id = 0; id < size; id++) {
    let parent = id - 1;
    while (parent > 0 && random() < 0.5) parent = builder.parent(parent);
    builder.add(parent);
    if (random() < 0.8) builder.setName(id, `n${id}`);
    if (random() < 0.999) builder.setLength(id, random());
    if (random() < 0.3) builder.setSupport(id, random());
    if (random() < 0.2) builder.annotate(id, "mass", random());
    if (random() < 0.01) builder.setAliases(id, [`alias${id}`]);
  }
  return builder.build();
}

describe.each([
  ["a ragged tree", () => raggedTree(18_000)],
  ["a ladder", () => parseNewick(ladderNewick(4500))],
  ["a star", () => parseNewick(starNewick(9000))],
  ["a tree that shares its block", () => raggedTree(2000)],
])("%s", (_, make) => {
  test("is listed and searched as it is in memory", async () => {
    const tree = make();
    const stored = `${await shared.add([parseNewick("(A:1,B:2);"), tree])}/2`;
    const { nodes } = shared.store;
    const ids = [...preorder(tree)];
    const expected = (some) => [...some].map((id) => tree.node(id));
    const middle = ids.findLast((id) => tree.last(id) - id > tree.size / 4);

    expect(await collect(nodes.traverse(stored))).toEqual(expected(ids));
    expect(await collect(nodes.tips(stored))).toEqual(expected(ids.filter((id) => tree.isTip(id))));
    expect(await collect(nodes.traverse(stored, middle, { order: "post" }))).toEqual(
      expected(postorder(tree, middle)),
    );
    expect(await collect(nodes.find(stored, { name: "1" }))).toEqual(
      expected(ids.filter((id) => tree.name(id)?.includes("1"))),
    );
  });
});

test.each([[AWKWARD_NAMES], [['a","b', "c"]], [["a,b", "]", "["]]])(
  "a block gives back the names %j",
  async (names) => {
    const builder = new PreorderBuilder();
    builder.add(-1);
    for (const name of names) builder.setName(builder.add(0), name);
    const tree = await shared.store.trees.get(await shared.add([builder.build()]));
    expect(tree.columns.names).toEqual([null, ...names]);
  },
);

async function countNodes(imports) {
  const [counts] = await rawCypher(
    `UNWIND $imports AS first UNWIND range(toInteger(first), toInteger(first) + 500) AS tree
     RETURN sum(COUNT { (n:Node {tree: tree}) WHERE n.pre >= 0 }) AS nodes,
       sum(COUNT { (:PhylostoreAlias {key: 'ott7', tree: tree}) }) AS aliases`,
    { imports },
  );
  return counts;
}

test("a repair of a large collection keeps its nodes, and a delete takes them all and no others", async () => {
  const { trees, maintenance } = shared.store;
  const neighbour = await shared.add("(A,B);");
  const name = await shared.add(binaryNewick(8300));
  await trees.import(name, parseNewickTrees("((A_ott7,B),C);".repeat(400)), { mode: "append" });
  const damage = async (change) =>
    rawCypher(
      `MATCH (c:PhylostoreCollection {name: $name}) MATCH (b:PhylostoreBlock {collection: c.id, ordinal: 1})
       ${change} RETURN c.imports AS imports`,
      { name },
    );

  const [{ imports }] = await damage("SET b.names = replace(b.names, 't', 'u')");
  expect((await maintenance.verify(name, { repair: true })).repaired).not.toEqual([]);
  expect(await countNodes(imports)).toEqual({ nodes: 2 * 8300 - 1 + 5 * 400, aliases: 400 });

  await damage("REMOVE b.rooted");
  await trees.delete(name);
  expect(await countNodes(imports)).toEqual({ nodes: 0, aliases: 0 });
  expect(await maintenance.verify(neighbour)).toMatchObject({ ok: true });
});
