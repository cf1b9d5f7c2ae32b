import { expect, inject, test } from "vitest";
import { AnnotationTypeError, parseNewick } from "../../src/index.js";
import { Connection } from "../../src/store/neo4j/connection.js";
import { changeAnnotations } from "../../src/store/writes/change-annotations.js";
import { collect } from "../support/files.js";
import { ladderNewick } from "../support/random-trees.js";
import { rawCypher, useStore } from "../support/store.js";

const shared = useStore();

async function change(reference, changes, valuesOf) {
  const connection = Connection.to({ ...inject("neo4j"), local: false });
  const context = { connection, located: new Map(), notify: () => {}, report: () => {} };
  await changeAnnotations(context, reference, () => ({ changes, valuesOf })).finally(() =>
    connection.close(),
  );
}

/** The values of `mass` on each tree's nodes, which the blocks and the graph must agree on. */
async function masses(name) {
  const trees = await collect(shared.store.trees.read(name));
  const fromBlocks = trees.flatMap((tree) =>
    Array.from({ length: tree.size }, (_, id) => tree.annotations(id).mass ?? null),
  );
  const rows = await rawCypher(
    `MATCH (:Collection {name: $name})<-[:IN]-(t:Tree) MATCH (n:Node {tree: t.id}) WHERE n.pre >= 0
     RETURN n.a_mass AS mass ORDER BY t.position, n.pre`,
    { name },
  );
  expect(rows.map(({ mass }) => mass)).toEqual(fromBlocks);
  return fromBlocks;
}

const mass = (oldValues, type = "number") => [{ name: "mass", type, oldValues }];

test("a change to one tree leaves the others in its block as they were", async () => {
  const name = await shared.add("(A,B);(A,C);");
  await change(name, mass("refuse"), ({ isTip, position, id }) => (isTip ? [position * 10 + id] : undefined));
  expect(await masses(name)).toEqual([null, 11, 12, null, 21, 22]);
  await change(`${name}/2`, mass("drop"), ({ name }) => (name === "C" ? [5] : undefined));
  expect(await masses(name)).toEqual([null, 11, 12, null, null, 5]);
  await change(`${name}/1`, mass("keep"), ({ name }) => (name === "A" ? [null] : undefined));
  expect(await masses(name)).toEqual([null, null, 12, null, null, 5]);
  expect((await shared.store.trees.collection(name)).annotations).toEqual([
    { name: "mass", type: "number", count: 2 },
  ]);
});

test("old values are refused, and their type changes only when all of them go", async () => {
  const name = await shared.add("(A,B);(A,C);");
  await change(name, mass("refuse"), ({ name }) => (name === "A" ? [1] : undefined));
  await expect(change(name, mass("refuse"), () => [2])).rejects.toThrow("exists already");
  await expect(change(`${name}/1`, mass("drop", "string"), () => ["x"])).rejects.toThrow(AnnotationTypeError);
  expect(await masses(name)).toEqual([null, 1, null, null, 1, null]);
  await change(name, mass("drop", "string"), ({ name }) => (name === "B" ? ["big"] : undefined));
  expect(await masses(name)).toEqual([null, null, "big", null, null, null]);
  await change(name, mass("drop", "string"), () => undefined);
  expect((await shared.store.trees.collection(name)).annotations).toEqual([]);
});

test("tips are told from inner nodes across the ends of blocks", async () => {
  const tree = parseNewick(ladderNewick(9000));
  const name = await shared.add([tree]);
  await change(name, mass("refuse"), ({ isTip, id }) => (isTip ? [id] : undefined));
  expect(await masses(name)).toEqual(
    Array.from({ length: tree.size }, (_, id) => (tree.isTip(id) ? id : null)),
  );
});
