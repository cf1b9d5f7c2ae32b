import { expect, inject, test } from "vitest";
import {
  ConcurrentChangeError,
  NameInUseError,
  NotFoundError,
  openStore,
  parseNewick,
  parseNewickTrees,
  toNewick,
} from "../../src/index.js";
import { collect } from "../support/files.js";
import { binaryNewick } from "../support/samples.js";
import { rawCypher, uniqueName, useStore } from "../support/store.js";

const shared = useStore();
const other = useStore();
const newicks = async (name) => (await collect(shared.store.trees.read(name))).map(toNewick);

/** Trees that stall after the first, until `resume` is called. */
function stalled(first, second) {
  const gate = {};
  const reached = new Promise((resolve) => Object.assign(gate, { reach: resolve }));
  const resumed = new Promise((resolve) => Object.assign(gate, { resume: resolve }));
  async function* trees() {
    yield parseNewick(first);
    gate.reach();
    await resumed;
    yield parseNewick(second);
  }
  return { trees: trees(), reached, resume: gate.resume };
}

test("of two imports under one name, one wins", async () => {
  const name = uniqueName();
  const slow = stalled("(A,B);", "(C,D);");
  const loser = other.store.trees.import(name, slow.trees);
  await slow.reached;
  await shared.store.trees.import(name, parseNewickTrees("(E,F);"));
  slow.resume();
  await expect(loser).rejects.toThrow(NameInUseError);
  expect(await newicks(name)).toEqual(["(E,F);"]);
});

test("appends at the same time all land, each in one piece", async () => {
  const name = uniqueName();
  const pairs = ["a", "b", "c", "d"].map((tip) => [`(${tip}1,x);`, `(${tip}2,x);`]);
  await Promise.all(
    pairs.map((pair, index) =>
      [shared, other][index % 2].store.trees.import(name, parseNewickTrees(pair.join("")), {
        mode: "append",
      }),
    ),
  );
  const stored = await newicks(name);
  expect([0, 2, 4, 6].map((at) => stored.slice(at, at + 2)).sort()).toEqual(pairs);
  expect(await shared.store.maintenance.verify(name)).toMatchObject({ ok: true });
});

test("a store that has met a tree notices when another changes it", async () => {
  const name = await shared.add("((A,B)old,C);");
  expect((await shared.store.nodes.mrca(name, ["A", "B"])).name).toBe("old");
  await other.store.trees.import(name, parseNewickTrees("(((A,Z),B)new,C);"), { mode: "replace" });
  expect((await shared.store.nodes.get(name, 6)).name).toBe("C");
  expect((await shared.store.nodes.mrca(name, ["A", "B"])).name).toBe("new");
  await other.store.trees.import(name, parseNewickTrees("(A,B);"), { mode: "append" });
  await expect(shared.store.trees.info(name)).rejects.toThrow("holds 2 trees");
  await shared.store.trees.info(`${name}/1`);
  await other.store.trees.rename(name, uniqueName());
  await expect(shared.store.trees.info(`${name}/1`)).rejects.toThrow(NotFoundError);
});

test("a read that races a replace or a delete is whole, or a clear error", async () => {
  const versions = [binaryNewick(4500, "a"), binaryNewick(4600, "b")];
  const name = await shared.add(versions[0]);
  let writing = true;
  const writer = (async () => {
    for (const version of [1, 0])
      await other.store.trees.import(name, parseNewickTrees(versions[version]), { mode: "replace" });
    await other.store.trees.delete(name);
  })().finally(() => {
    writing = false;
  });
  const readers = [
    async () => expect(versions).toContain(toNewick(await shared.store.trees.get(name))),
    async () => expect([4500, 4600]).toContain((await collect(shared.store.nodes.tips(name))).length),
    async () =>
      expect([4500, 4600]).toContain(
        (await shared.store.nodes.subtree(name, [0], { maxDepth: 99 })).tipCount(),
      ),
  ].map(async (read) => {
    while (writing) {
      await read().catch((error) => {
        if (!(error instanceof ConcurrentChangeError || error instanceof NotFoundError)) throw error;
      });
    }
  });
  await Promise.all([writer, ...readers]);
});

test("a traversal ends in an error if its tree is replaced, but not if trees are appended", async () => {
  const name = await shared.add(binaryNewick(500));
  for (const mode of ["append", "replace"]) {
    const nodes = shared.store.nodes.traverse(`${name}/1`);
    await nodes.next();
    await other.store.trees.import(name, parseNewickTrees("(A,B);"), { mode });
    if (mode === "append") expect(await collect(nodes)).toHaveLength(998);
    else await expect(collect(nodes)).rejects.toThrow(ConcurrentChangeError);
  }
});

test("a writer on another machine is swept only once its lease has run out, and then cannot publish", async () => {
  const name = uniqueName();
  const tip = uniqueName();
  const slow = stalled(`(${tip},${binaryNewick(4200).slice(0, -1)});`, "(C,D);");
  const outcome = other.store.trees.import(name, slow.trees).catch((error) => error);
  await slow.reached;
  const staged = "MATCH (n:Node {key: $tip}) WHERE n.tree > 0";
  const lease = (change) =>
    rawCypher(`${staged} MATCH (w:PhylostoreWrite {id: n.tree}) SET ${change} RETURN w.id`, { tip });
  while ((await lease("w.machine = 'another'")).length === 0);
  await shared.store.maintenance.clean();
  expect(await rawCypher(`${staged} RETURN n`, { tip })).toHaveLength(1);
  // A heartbeat may come between the two, so this goes on until the sweep has happened.
  while ((await lease("w.heartbeat = 0")).length > 0) await shared.store.maintenance.clean();
  slow.resume();
  expect(await outcome).toBeInstanceOf(ConcurrentChangeError);
  await expect(shared.store.trees.collection(name)).rejects.toThrow(NotFoundError);
});

test("over neo4j://, a store reads its own writes", async () => {
  const address = inject("neo4j");
  const store = await openStore({ ...address, uri: address.uri.replace("bolt:", "neo4j:") });
  const name = uniqueName();
  for (const inner of ["first", "second"]) {
    await store.trees.import(name, parseNewickTrees(`((A,B)${inner},C);`), { mode: "replace" });
    expect((await store.nodes.mrca(name, ["A", "B"])).name).toBe(inner);
  }
  await store.close();
});

test("other people's nodes are left alone, even with our labels and property names", async () => {
  const name = uniqueName();
  await rawCypher(
    `UNWIND [1, 1] AS twice
     CREATE (:Node {owner: $name, tree: 1, pre: 0, name: 'A', key: 'a'})-[:CHILD_OF]->(root:Node {owner: $name}),
       (root)<-[:ROOT]-(:Tree {owner: $name, id: 1})-[:IN]->(:Collection {owner: $name, name: $name}), (:Block {owner: $name, id: 1})`,
    { name },
  );
  const theirs = () =>
    rawCypher(
      "MATCH (n:Node|Tree|Collection|Block {owner: $name}) RETURN n, COUNT { (n)--() } AS links ORDER BY elementId(n)",
      { name },
    );
  const before = await theirs();
  await shared.store.trees.import(name, parseNewickTrees("(A,B);"));
  await shared.store.trees.import(name, parseNewickTrees("(A,C);"), { mode: "replace" });
  expect(await shared.store.maintenance.verify(name, { repair: true })).toMatchObject({ ok: true });
  await shared.store.trees.delete(name);
  await shared.store.maintenance.clean();
  expect(before).toHaveLength(10);
  expect(await theirs()).toEqual(before);
});
