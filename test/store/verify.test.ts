import { expect, test } from "vitest";
import { parseNewickTrees } from "../../src/index.js";
import { runCommand } from "../support/command.js";
import { binaryNewick, richTree, whole, wholeTrees } from "../support/samples.js";
import { rawCypher, useStore } from "../support/store.js";

const shared = useStore();
const trees = [...parseNewickTrees("(A,B);"), richTree()];

/** Runs Cypher in which c is the collection, t its second tree, n0 to n4 that tree's nodes, and b its block. */
function byHand(name, change) {
  const nodes = [0, 1, 2, 3, 4].map((pre) => `(n${pre}:Node {tree: t.id, pre: ${pre}})`);
  return rawCypher(
    `MATCH (c:PhylostoreCollection {name: $name})<-[:IN]-(t {position: 2}) WITH c, t
     ${nodes.map((node) => `CALL (t) { MATCH ${node} RETURN ${node.slice(1, 3)} }`).join(" ")}
     MATCH (b:PhylostoreBlock {collection: c.id, ordinal: t.firstBlock}) ${change}`,
    { name },
  );
}

test.each([
  ["an interval", "SET n1.last = 4", "/2", '@1 has the wrong "last"'],
  ["a tip count", "REMOVE n0.tips", "/2", '"tips"'],
  ["a match key", "SET n4.key = 'other'", "/2", '"key"'],
  ["an alias", "MATCH (n3)<-[:ALIAS_OF]-(alias) DETACH DELETE alias", "/2", '"aliases"'],
  ["a tree's count", "SET t.nodes = 99", "/2", '"nodes"'],
  ["a tree's root", "MATCH (t)-[root:ROOT]->() DELETE root", "/2", "ROOT"],
  ["a tree's place", "SET t.firstBlock = 7", "/2", "its place"],
  ["a collection's count", "SET c.trees = 3", "", "counts 3 trees"],
  ["the catalogue", "SET c.annotationCounts = [n IN c.annotationCounts | 9]", "", "catalogue"],
  ["a block's names", "SET b.names = replace(b.names, 'Cíl', 'Cal')", "/2", "name of node @4"],
  ["a block's topology", "SET b.parents = 'garbage'", "/1", "unreadable"],
  ["a lost block", "DETACH DELETE b", "/1", "missing"],
  [
    "a lost column",
    "MATCH (b)-->(column {name: 'mass'}) DETACH DELETE column",
    "/2",
    "annotations of node @2",
  ],
])("damage to %s is found, and rebuilt from the graph", async (_, change, tree, message) => {
  const name = await shared.add(trees);
  await byHand(name, change);
  const problem = { tree: name + tree, message: expect.stringContaining(message), repairable: true };
  expect((await shared.store.maintenance.verify(name)).problems).toContainEqual(problem);
  expect(await shared.store.maintenance.verify(name, { repair: true })).toMatchObject({
    ok: true,
    repaired: expect.arrayContaining([problem]),
  });
  expect(await wholeTrees(shared.store, name)).toEqual(trees.map(whole));
  expect((await shared.store.nodes.mrca(`${name}/2`, ["Bex major", "ott11"])).id).toBe(1);
});

test.each([
  ["a lost branch", "MATCH (n2)-[branch:CHILD_OF]->() DELETE branch", "@2 has no parents"],
  ["a second parent", "CREATE (n2)-[:CHILD_OF]->(n0)", "@2 has 2 parents"],
  ["a cycle", "CREATE (n0)-[:CHILD_OF]->(n4)", "root has a parent"],
  ["a lost inner node", "DETACH DELETE n1", "@1 is missing"],
  ["a lost last node", "DETACH DELETE n4", "@4 is missing"],
  ["a copied node", "CREATE (copy:Node)-[:CHILD_OF]->(n1) SET copy = n2", "two nodes @2"],
  ["a stranger", "CREATE (:Node {name: 'new'})-[:CHILD_OF]->(n1)", "@1 has a child"],
  [
    "a moved node",
    "MATCH (n2)-[branch:CHILD_OF]->() DELETE branch CREATE (n2)-[:CHILD_OF]->(n0)",
    "not in preorder",
  ],
  ["a length that is text", "SET n2.length = 'long'", "not a number"],
  ["an annotation of mixed types", "SET n3.a_mass = 'heavy'", '"mass"'],
  ["a lost tree", "DETACH DELETE t", "Tree node is missing"],
])("%s is found, and never guessed at", async (_, change, message) => {
  const name = await shared.add(trees);
  await byHand(name, change);
  const problems = [{ tree: `${name}/2`, message: expect.stringContaining(message), repairable: false }];
  expect(await shared.store.maintenance.verify(name, { repair: true })).toEqual({
    ok: false,
    problems,
    repaired: [],
  });
  await shared.store.trees.delete(name);
});

test("the graph is the record: a repair keeps its edits, and what others attached to it", async () => {
  const name = await shared.add([trees[0]]);
  await shared.store.trees.import(name, [trees[1], ...parseNewickTrees(binaryNewick(4200))], {
    mode: "append",
  });
  await byHand(
    name,
    "SET n4.name = 'Dru', n4.length = 2.5, n4.a_island = 'Cuba' CREATE (:Specimen {of: $name})-[:OF]->(n4)",
  );
  const found = await runCommand(["db", "verify", name]);
  expect(found).toMatchObject({ status: 1, stdout: expect.stringContaining(`${name}/2: The blocks differ`) });
  expect((await runCommand(["db", "verify", name, "--repair"])).status).toBe(0);
  const edited = { name: "Dru", length: 2.5, distance: 2.5, annotations: { island: "Cuba" } };
  expect((await shared.store.trees.get(`${name}/2`)).node(4)).toMatchObject(edited);
  expect(await shared.store.nodes.get(`${name}/2`, "dru")).toMatchObject(edited);
  expect(await rawCypher("MATCH (:Specimen {of: $name})-->(n) RETURN n.name AS name", { name })).toEqual([
    { name: "Dru" },
  ]);
});
