import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { LocalNeo4j } from "../../src/index.js";

/** A local Neo4j for one test file, where the tests need the whole store to themselves. */
export function useOwnServer({ start = true } = {}) {
  const home = mkdtempSync(join(tmpdir(), "phylostore own "));
  const neo4j = new LocalNeo4j(home);
  if (start) beforeAll(() => neo4j.start());
  afterAll(async () => {
    await neo4j.stop();
    rmSync(home, { recursive: true, force: true });
  });
  return {
    neo4j,
    home,
    env: { PHYLOSTORE_HOME: home },
    address: () => ({ uri: neo4j.status().uri, username: "neo4j", password: neo4j.password() }),
  };
}
