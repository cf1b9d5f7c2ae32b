// A whole database as lines of JSON, apart from any version of Neo4j's files. Integers and times are tagged.
import neo4j from "neo4j-driver";

export async function dumpGraph({ uri, username, password }) {
  const driver = neo4j.driver(uri, neo4j.auth.basic(username, password), { useBigInt: true });
  const { records } = await driver.executeQuery(
    "MATCH (n) RETURN n, [(n)-[r]->(m) | [type(r), elementId(m)]] AS links",
  );
  await driver.close();
  const places = new Map(records.map((record, place) => [record.get("n").elementId, place]));
  const tag = (_, value) => {
    if (typeof value === "bigint") return { integer: String(value) };
    return neo4j.isDateTime(value) ? { time: value.toStandardDate().toISOString() } : value;
  };
  const lines = records.map((record) => {
    const { labels, properties } = record.get("n");
    return JSON.stringify(
      { labels, properties, links: record.get("links").map(([type, to]) => [type, places.get(to)]) },
      tag,
    );
  });
  return `${lines.join("\n")}\n`;
}

export async function loadGraph(run, dump) {
  const untag = (_, value) => {
    if (value?.integer) return BigInt(value.integer);
    return value?.time ? neo4j.types.DateTime.fromStandardDate(new Date(value.time)) : value;
  };
  const rows = dump
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line, untag));
  await run(
    `UNWIND $rows AS row CREATE (n:$(row.labels)) SET n = row.properties
     WITH collect(n) AS nodes
     UNWIND range(0, size(nodes) - 1) AS place
     UNWIND $rows[place].links AS link
     WITH nodes[place] AS from, nodes[toInteger(link[1])] AS to, link[0] AS type
     CREATE (from)-[:$(type)]->(to)`,
    { rows },
  );
}
