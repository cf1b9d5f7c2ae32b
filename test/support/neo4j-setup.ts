import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { layoutFor } from "../../src/local/layout.js";
import { LocalNeo4j } from "../../src/local/local-neo4j.js";
import { openStore } from "../../src/open-store.js";

function dockerAnswers() {
  try {
    execFileSync("docker", ["info"], { stdio: "ignore", timeout: 10_000 });
    return true;
  } catch {
    return false;
  }
}

async function startContainer() {
  const { Neo4jContainer } = await import("@testcontainers/neo4j");
  const container = await new Neo4jContainer(`neo4j:${layoutFor().version}-community`).start();
  return { uri: container.getBoltUri(), password: container.getPassword(), stop: () => container.stop() };
}

/** PHYLOSTORE_TEST_HOME keeps the server running between runs, which saves its start while developing. */
async function startLocal(kept) {
  const home = kept ?? mkdtempSync(join(tmpdir(), "phylostore-test-"));
  const neo4j = new LocalNeo4j(home);
  const { uri } = await neo4j.start();
  const stop = async () => {
    if (kept) return;
    await neo4j.stop();
    rmSync(home, { recursive: true, force: true });
  };
  return { uri, password: neo4j.password(), stop };
}

export default async function setup(project) {
  const kept = process.env.PHYLOSTORE_TEST_HOME;
  const { uri, password, stop } = await (!kept && dockerAnswers() ? startContainer() : startLocal(kept));
  const address = { uri, username: "neo4j", password, database: "neo4j" };
  await (await openStore(address)).close();
  project.provide("neo4j", address);
  return stop;
}
