// Other ways to put the same graph in Neo4j, under the label Bare, with the same two indexes.
import { readTrees } from "../../dist/lib/index.js";
import { timeCall } from "./measure.js";

const BATCH = 20_000;
const COLUMNS = ["last", "tips", "depth", "distance", "length", "support", "name", "key"];
const INTEGERS = ["last", "tips", "depth"];
const properties = (value) =>
  COLUMNS.map((key) => `${key}: ${INTEGERS.includes(key) ? `toInteger(${value(key)})` : value(key)}`).join(
    ", ",
  );

let lastTreeId = 2n ** 45n + BigInt(Date.now());

async function readBatches(file) {
  const batches = [];
  for await (const tree of readTrees(file)) {
    for (let id = 0; id < tree.size; id++) {
      const { parent, tips, depth, distance, length, support, name } = tree.node(id);
      const key = name?.toLowerCase().replaceAll("_", " ") ?? null;
      if (id % BATCH === 0) batches.push([]);
      batches
        .at(-1)
        .push({ pre: id, parent, last: tree.last(id), tips, depth, distance, length, support, name, key });
    }
  }
  return batches;
}

export async function prepareLoaders({ cypher }, file) {
  await cypher("CREATE INDEX bare_preorder IF NOT EXISTS FOR (n:Bare) ON (n.tree, n.pre)");
  await cypher("CREATE INDEX bare_key IF NOT EXISTS FOR (n:Bare) ON (n.key, n.tree)");
  await cypher("CALL db.awaitIndexes()");
  const batches = await readBatches(file);
  const columns = batches.map((rows) =>
    Object.fromEntries([...COLUMNS, "parent"].map((key) => [key, rows.map((row) => row[key])])),
  );

  const link = (tree, rows) =>
    cypher(
      `UNWIND $rows AS row
       MATCH (child:Bare {tree: $tree, pre: toInteger(row.pre)}) USING INDEX child:Bare(tree, pre)
       MATCH (parent:Bare {tree: $tree, pre: toInteger(row.parent)}) USING INDEX parent:Bare(tree, pre)
       CREATE (child)-[:BARE_CHILD_OF]->(parent)`,
      {
        tree,
        rows: rows.filter(({ parent }) => parent !== null).map(({ pre, parent }) => ({ pre, parent })),
      },
    );

  async function timed(load) {
    const tree = lastTreeId++;
    const { ms } = await timeCall(() => load(tree));
    const [{ branches }] = await cypher(
      "MATCH (n:Bare {tree: $tree})-->() USING INDEX n:Bare(tree, pre) WHERE n.pre >= 0 RETURN count(*) AS branches",
      { tree },
    );
    return { ms, answer: branches + 1 };
  }

  return {
    /** The plain way: read the file, send each node as a map of its properties, and then MATCH each parent. */
    rowByRow: () =>
      timed(async (tree) => {
        const read = await readBatches(file);
        for (const batch of read) {
          const rows = batch.map(({ parent, ...row }) => {
            for (const key of ["pre", ...INTEGERS]) row[key] = BigInt(row[key]);
            return { tree, ...row };
          });
          await cypher("UNWIND $rows AS row CREATE (n:Bare) SET n = row", { rows });
        }
        for (const rows of read) await link(tree, rows);
      }),

    /** The same with the file read beforehand, integers sent as floats, and the properties named in the CREATE. */
    tunedRowByRow: () =>
      timed(async (tree) => {
        for (const rows of batches) {
          const create = `CREATE (:Bare {tree: $tree, pre: toInteger(row.pre), ${properties((key) => `row.${key}`)}})`;
          await cypher(`UNWIND $rows AS row ${create}`, { tree, rows });
        }
        for (const rows of batches) await link(tree, rows);
      }),

    /** Column arrays made beforehand, linked by position, from two writers. */
    bareCreate: () =>
      timed(async (tree) => {
        const waiting = [...columns.entries()];
        const writer = async () => {
          for (let next = waiting.shift(); next; next = waiting.shift()) {
            await cypher(
              `UNWIND range(0, size($last) - 1) AS i
               CREATE (n:Bare {tree: $tree, pre: $first + i, ${properties((key) => `$${key}[i]`)}})
               WITH collect(n) AS nodes
               UNWIND range(0, size(nodes) - 1) AS i
               WITH nodes, nodes[i] AS child, toInteger($parent[i]) - $first AS place WHERE place >= 0
               WITH child, nodes[place] AS parent
               CREATE (child)-[:BARE_CHILD_OF]->(parent)`,
              { ...next[1], tree, first: BigInt(next[0] * BATCH) },
            );
          }
        };
        await Promise.all([writer(), writer()]);
        await link(
          tree,
          batches.flatMap((rows) => rows.filter(({ parent }) => parent < rows[0].pre)),
        );
      }),
  };
}
