import { afterAll, expect, inject, test } from "vitest";
import { parseNewick } from "../../src/index.js";
import { farthestTips } from "../../src/store/blocks/farthest.js";
import { Connection } from "../../src/store/neo4j/connection.js";
import { snapshotOfTree } from "../../src/store/trees/snapshot.js";
import { SEED } from "../support/random-trees.js";
import { binaryNewick, seededRandom } from "../support/samples.js";
import { rawCypher, useStore } from "../support/store.js";

const shared = useStore();
const connection = Connection.to({ ...inject("neo4j"), local: false });
afterAll(() => connection.close());
const random = seededRandom(SEED);

async function expectExact(reference, tree) {
  const distances = [0];
  for (let id = 1; id < tree.size; id++) distances[id] = distances[tree.parent(id)] + (tree.length(id) ?? 0);
  const anyId = () => Math.floor(random() * tree.size);
  const spans = [
    ...[0, ...tree.children(0).slice(0, 3), ...Array.from({ length: 150 }, anyId)].map((id) => [
      id,
      tree.last(id),
    ]),
    ...Array.from({ length: 150 }, () => [anyId(), anyId()].sort((a, b) => a - b)),
  ].map(([id, last]) => ({ id, last }));
  const snapshot = await snapshotOfTree({ connection, located: new Map() }, reference);
  expect(await farthestTips(snapshot, spans)).toEqual(
    spans.map(({ id, last }) =>
      Math.max(...distances.slice(id, last + 1).filter((_, at) => tree.isTip(id + at))),
    ),
  );
}

test.each([
  ["a binary tree", binaryNewick(4500)],
  [
    "negative and absent lengths",
    binaryNewick(4500)
      .replaceAll(":7", ":-7")
      .replace(/:[12][.\d]*/g, ""),
  ],
  ["a star", `(${Array.from({ length: 8500 }, (_, tip) => `t${tip}:${random()}`)});`],
  ["a ladder", `${"(".repeat(4200)}t:1${",t:1):1".repeat(4200)};`],
  ["a tree within one block", binaryNewick(300)],
])("every span of %s has its exact farthest tip", async (_, newick) => {
  const name = await shared.add(`(A:99999,B);${newick}`);
  await expectExact(`${name}/2`, parseNewick(newick));
});

test("without its summary a block still gives exact answers, and a repair brings the summary back", async () => {
  const newick = binaryNewick(4500);
  const name = await shared.add(newick);
  await rawCypher(
    "MATCH (c:PhylostoreCollection {name: $name}), (b:PhylostoreBlock {collection: c.id, ordinal: 1}) REMOVE b.farthest",
    { name },
  );
  await expectExact(name, parseNewick(newick));
  expect(await shared.store.maintenance.verify(name, { repair: true })).toMatchObject({
    ok: true,
    repaired: [{ message: expect.stringContaining("farthest") }],
  });
});

test("align lists every named clade of a large taxonomy, with its summaries or without", async () => {
  const genera = Array.from({ length: 2600 }, (_, genus) => `G${genus}`);
  const speciesOf = (genus) => Array.from({ length: 40 }, (_, species) => `${genus}s${species}`);
  const taxonomy = `(${genera.map((genus) => `((${speciesOf(genus)})${genus})`)})Life;`;
  const to = await shared.add(taxonomy);
  const genes = await shared.add("((G7s1,G7s2),(G2599s0,(G9s0,G2599s1)));((G7s1,G9s0),G7s2);");
  const row = (taxon, node, counts = {}) => ({
    taxon,
    node,
    ...{ supported: 0, conflicting: 0, unresolved: 0, uninformative: 2, ...counts },
  });
  const counts = {
    G7: { supported: 1, conflicting: 1, uninformative: 0 },
    G2599: { conflicting: 1, uninformative: 1 },
  };
  const expected = [row("Life", 0), ...genera.map((genus, at) => row(genus, 2 + 42 * at, counts[genus]))];
  const align = async (options) => (await shared.store.collection(genes).align({ to, ...options })).taxa;

  expect(await align({})).toEqual(expected);
  expect(await align({ to: parseNewick(taxonomy) })).toEqual(expected);
  expect(await align({ sampled: true })).toEqual(
    expected.filter(({ taxon }) => ["Life", "G7", "G9", "G2599"].includes(taxon)),
  );
  await rawCypher(
    "MATCH (c:PhylostoreCollection {name: $to}), (b:PhylostoreBlock {collection: c.id, ordinal: 3}) REMOVE b.clades",
    { to },
  );
  expect(await align({})).toEqual(expected);
  expect((await shared.store.maintenance.verify(to)).problems).toMatchObject([
    { message: expect.stringContaining("clades") },
  ]);
});
