import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { CORPUS, GREENGENES, treeFile } from "../support/data.js";
import { prepareLoaders } from "../support/loaders.js";
import { inTurns, summarize, timeCommand } from "../support/measure.js";
import { answersOf, atLeast, atMost, note, requireAgreement, show } from "../support/report.js";
import { startServer } from "../support/server.js";

let imports = 0;

function timeImport(file) {
  const result = timeCommand("import", file, "--name", `load-${process.pid}-${imports++}`, "--json");
  const { name, nodes } = JSON.parse(result.answer);
  return { ...result, name, answer: nodes };
}

/** Neo4j's JVM takes about a million nodes to reach its pace. The "disk" row shows a cold server. */
async function raceLoaders(server, file, { runs, tuned }) {
  const contenders = async (path) => {
    const { bareCreate, rowByRow, tunedRowByRow } = await prepareLoaders(server, path);
    return {
      phylostore: () => timeImport(path),
      "bare CREATE, two writers": bareCreate,
      "row by row": rowByRow,
      ...(tuned && { "row by row, tuned": tunedRowByRow }),
    };
  };
  await server.storedTree(1_000_000);
  await inTurns(await contenders(treeFile(10_000)), { runs: 4 });
  const results = await inTurns(await contenders(file), { runs });
  requireAgreement(results[0].answer, answersOf(results, Number));
  show(...results);
  return results;
}

export const LOADING = {
  "import-greengenes": {
    title: "import of Greengenes, 198,643 nodes",
    needsCorpus: true,
    async run(server) {
      const [ours, , rowByRow, tuned] = await raceLoaders(server, GREENGENES, { runs: 3, tuned: true });
      atLeast("times as fast as row by row", rowByRow.ms / ours.ms, 3);
      note("times as fast as row by row, tuned", tuned.ms / ours.ms);
    },
  },

  import: {
    title: "import of 1,000,000 tips",
    async run(server) {
      const [ours, bare, rowByRow] = await raceLoaders(server, treeFile(1_000_000), { runs: 3 });
      atMost("times as long as a bare CREATE", ours.ms / bare.ms, 1.3);
      atLeast("times as fast as row by row", rowByRow.ms / ours.ms, 4);
      atMost("peak memory in MB", ours.megabytes, 1000);
    },
  },

  annotate: {
    title: "annotate with the Web of Life metadata, and --where on Greengenes with its taxonomy",
    needsCorpus: true,
    async run() {
      const load = (file, name) => timeCommand("import", file, "--name", name, "--replace");
      load(`${CORPUS}/reference/wol_astral_10k.nwk.gz`, "wol");
      const join = timeCommand("annotate", "wol", `${CORPUS}/tables/wol_genome_metadata.tsv.gz`, "--json");
      requireAgreement(10_575, { annotate: JSON.parse(join.answer).matched });
      show(summarize(`join of ${JSON.parse(join.answer).annotations.length} columns to 10,575 tips`, [join]));

      const table = `${CORPUS}/tables/greengenes_13_8_97_taxonomy.tsv.gz`;
      timeCommand("import", GREENGENES, "--name", `warm-up-${process.pid}`);
      const name = `greengenes-${process.pid}`;
      const imported = summarize("import of Greengenes", [load(GREENGENES, name)]);
      const joined = summarize("join of its taxonomy", [
        timeCommand("annotate", name, table, "--no-header", "--json"),
      ]);
      const [{ name: column }] = JSON.parse(joined.answer).annotations;
      const find = () =>
        timeCommand("find", name, "--where", `\`${column}\` contains "g__Bacillus;"`, "--json");
      const [found] = await inTurns({ "find --where": find }, { runs: 7, warmUps: 2 });
      const rows = gunzipSync(readFileSync(table))
        .toString()
        .split("\n")
        .filter((row) => row.includes("g__Bacillus;"));
      requireAgreement(rows.length, { find: JSON.parse(found.answer).length });
      show(imported, joined, found);
      atMost("--where as a share of the import", found.ms / imported.ms, 0.2);
    },
  },

  disk: {
    title: "A new store: its start, its first import of 1,000,000 tips, and its size on disk",
    async run() {
      const server = await startServer("");
      try {
        const first = timeImport(treeFile(1_000_000));
        // Stopping makes a checkpoint, which prunes the logs.
        await server.local.stop();
        const bytes = Number.parseInt(
          execFileSync("du", ["-s", "-B1", server.local.home], { encoding: "utf8" }),
          10,
        );
        const mrca = () => timeCommand("mrca", first.name, "t1", "t2");
        show(
          summarize("import, on a cold server", [first]),
          summarize("db start", [timeCommand("db", "start")]),
          summarize("the first mrca after it", [mrca()]),
          summarize("the second", [mrca()]),
        );
        note("MB on disk", bytes / 1e6);
        atMost("bytes a node", bytes / first.answer, 400);
      } finally {
        await server.close();
      }
    },
  },
};
