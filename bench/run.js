// Measures phylostore beside its peers, and checks that they agree. `npm run bench -- NAME…` runs only those rows.
import { existsSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { enterProject } from "../scripts/project.js";
import { EARLIER_COMMIT } from "./rows/earlier-commit.js";
import { FILES } from "./rows/files.js";
import { GROUPS } from "./rows/groups.js";
import { GROWTH } from "./rows/growth.js";
import { LOADING } from "./rows/loading.js";
import { MANY_TREES } from "./rows/many-trees.js";
import { NAMES_AND_TAXA } from "./rows/names.js";
import { ONE_TREE } from "./rows/one-tree.js";
import { SEQUENCES } from "./rows/sequences.js";
import { SERVING } from "./rows/serving.js";
import { TREE_SETS } from "./rows/tree-sets.js";
import { CORPUS } from "./support/data.js";
import { installPeers } from "./support/peers.js";
import { tally } from "./support/report.js";
import { startServer } from "./support/server.js";

const ROWS = {
  ...ONE_TREE,
  ...MANY_TREES,
  ...GROUPS,
  ...TREE_SETS,
  ...NAMES_AND_TAXA,
  ...FILES,
  ...SEQUENCES,
  ...SERVING,
  ...LOADING,
  ...GROWTH,
  ...EARLIER_COMMIT,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) {
  console.error(`There is no row "${unknown}". The rows are: ${Object.keys(ROWS).join(", ")}.`);
  process.exit(2);
}

/** A row that fails, or whose answers disagree, fails the run but does not waste the other rows. */
async function attempt(row) {
  try {
    await row();
  } catch (error) {
    console.log(`  FAILED: ${error.message}`);
    process.exitCode = 1;
  }
}

enterProject();
installPeers();
const server = await startServer();
process.on("SIGINT", () => server.close().finally(() => process.exit(130)));
try {
  const machine = `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${machine}; Node ${process.versions.node}; Neo4j ${server.local.status().version}.`);
  console.log("Each line gives the median time, the spread, and the peak memory of the process.");
  for (const name of asked.length > 0 ? asked : Object.keys(ROWS)) {
    const { title, needsCorpus, onlyByName, run } = ROWS[name];
    console.log(`\n${name}: ${title}`);
    if (needsCorpus && !existsSync(CORPUS)) console.log(`  Skipped: it needs ${CORPUS}.`);
    else if (onlyByName && asked.length === 0) console.log("  Skipped: it runs only when asked for by name.");
    else await attempt(() => run(server));
  }
  console.log(`\n${tally.met} targets met, ${tally.missed} missed.`);
} finally {
  await server.close();
}
