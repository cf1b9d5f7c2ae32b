import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import neo4j from "neo4j-driver";
import { LocalNeo4j, openStore } from "../../dist/lib/index.js";
import { treeFile } from "./data.js";
import { timeCommand } from "./measure.js";

/** A local Neo4j on its default settings, in a folder of its own. PHYLOSTORE_BENCH_HOME keeps one between runs. */
export async function startServer(kept = process.env.PHYLOSTORE_BENCH_HOME) {
  const local = new LocalNeo4j(kept || mkdtempSync(join(tmpdir(), "phylostore-bench-")));
  const previousHome = process.env.PHYLOSTORE_HOME ?? "";
  process.env.PHYLOSTORE_HOME = local.home;
  process.env.NEO4J_URI = "";
  const store = await openStore();
  const driver = neo4j.driver(local.status().uri, neo4j.auth.basic("neo4j", local.password()), {
    disableLosslessIntegers: true,
  });

  /** Imports a file unless it is there already, and gives the name. */
  async function stored(name, file, ...options) {
    if (!(await store.trees.collections()).some((collection) => collection.name === name)) {
      timeCommand("import", file, "--name", name, ...options);
    }
    return name;
  }

  return {
    local,
    store,
    stored,
    storedTree: (tips) => stored(`tips-${tips}`, treeFile(tips)),
    /** One statement in one round trip, which is the driver's cheapest way. */
    async cypher(query, parameters = {}) {
      const session = driver.session({ database: "neo4j" });
      try {
        return (await session.run(query, parameters)).records.map((record) => record.toObject());
      } finally {
        await session.close();
      }
    },
    async close() {
      await Promise.all([store.close(), driver.close()]);
      process.env.PHYLOSTORE_HOME = previousHome;
      if (kept) return;
      await local.stop();
      rmSync(local.home, { recursive: true });
    },
  };
}
