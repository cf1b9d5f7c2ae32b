import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  CORPUS,
  collectionFile,
  GREENGENES,
  MOSSES,
  namesFile,
  plants,
  repeatedFile,
  SPECIES_TREE,
  scratch,
  seededRandom,
  someTips,
  treeFile,
} from "../support/data.js";
import { inTurns, timeCall, timeProcess } from "../support/measure.js";
import { note, show } from "../support/report.js";
import { firstView, whileServing } from "../support/serving.js";

const MILLION = 1_000_000;
const QUICK = { runs: 31, warmUps: 10 };
const SLOW = { runs: 7, warmUps: 2 };
const REQUESTS = { runs: 3000, warmUps: 3000 };

function buildOf(commit) {
  const id = execFileSync("git", ["rev-parse", "--verify", `${commit}^{commit}`], {
    encoding: "utf8",
  }).trim();
  const folder = resolve(scratch(`commit-${id}`));
  if (!existsSync(folder)) {
    mkdirSync(folder);
    execFileSync("git", ["archive", "--output", `${folder}.tar`, id]);
    execFileSync("tar", ["-xf", `${folder}.tar`, "-C", folder]);
  }
  execFileSync(process.execPath, ["scripts/setup.js"], { cwd: folder, stdio: ["ignore", 2, 2] });
  return folder;
}

/** Each build gets a new server, since their stored formats may differ and neither should be the warmer. */
async function sideOf(name, folder) {
  const home = mkdtempSync(join(tmpdir(), "phylostore-bench-"));
  const command = ["env", `PHYLOSTORE_HOME=${home}`, process.execPath, `${folder}/dist/bin/phylostore.js`];
  const { LocalNeo4j, openStore } = await import(pathToFileURL(`${folder}/dist/lib/index.js`));
  const store = await openStore({ home });
  async function close() {
    await store.close();
    await new LocalNeo4j(home).stop();
    rmSync(home, { recursive: true });
  }
  return { name, folder, command, store, close };
}

async function compareSides(sides) {
  const compare = async (work, measure, turns) => {
    const contenders = sides.map((side) => [`${work}, ${side.name}`, (run) => measure(side, run)]);
    const [before, now] = await inTurns(Object.fromEntries(contenders), turns);
    show(before, now);
    note(`${work}, times as long`, now.ms / before.ms);
  };
  const command = (work, turns, args) =>
    compare(work, (side, run) => timeProcess([...side.command, ...args(run)]), turns);
  const store = (file, name, ...options) => {
    for (const side of sides) timeProcess([...side.command, "import", file, "--name", name, ...options]);
  };

  await command("--help", QUICK, () => ["--help"]);
  const parse = ({ folder }) =>
    timeProcess([process.execPath, `${folder}/bench/support/parse.js`, treeFile(MILLION)]);
  await compare("parse", parse, SLOW);

  store(plants(), "plants", "--unrooted");
  store(SPECIES_TREE, "species");
  store(repeatedFile("song_mammals_424_genetrees", 24), "mammals", "--unrooted");
  const importing = (file, name) => (run) => ["import", file, "--name", `${name}-${run}`];
  await command("import of 1,000,000 tips", { runs: 3 }, importing(treeFile(MILLION), "million"));
  await command("import of Greengenes", SLOW, importing(GREENGENES, "greengenes"));
  await command("import of 10,000 trees", SLOW, importing(collectionFile(10_000), "trees"));
  const taxonomy = `${CORPUS}/tables/greengenes_13_8_97_taxonomy.tsv.gz`;
  await command("annotate", SLOW, (run) => ["annotate", `greengenes-${run}`, taxonomy, "--no-header"]);
  await command("delete", SLOW, (run) => ["delete", `trees-${run}`, "--yes"]);

  const questions = {
    mrca: ["mrca", "million-0", ...someTips(2, MILLION)],
    induce: ["induce", "million-0", "--names-file", namesFile(1000, MILLION)],
    "find --where": ["find", "greengenes-0", "--where", "tips > 5000"],
    clade: ["clade", ...MOSSES, "--in", "plants", "--json"],
    concordance: ["concordance", "species", "--in", "plants", "--json"],
    consensus: ["consensus", "mammals"],
  };
  for (const [work, args] of Object.entries(questions)) await command(work, QUICK, () => args);
  await command("export", SLOW, () => ["export", "million-0"]);

  const random = seededRandom(3);
  const pairs = Array.from({ length: 10_000 }, () => someTips(2, MILLION, random));
  const oneMrca = (side, run) => timeCall(() => side.store.nodes.mrca("million-0", pairs[run]));
  await compare("one MRCA", oneMrca, REQUESTS);
  await compare("10,000 MRCAs", (side) => timeCall(() => side.store.nodes.mrcas("million-0", pairs)), SLOW);

  const [before, now] = sides;
  await whileServing(
    (askBefore) =>
      whileServing(async (askNow) => {
        const ask = (side) => (side === before ? askBefore : askNow);
        const view = (side) => timeCall(() => firstView(ask(side), "million-0"));
        await compare("the first view", view, { runs: 101, warmUps: 100 });
        const request = (side, run) =>
          timeCall(() => ask(side)("/api/v1/mrca", { tree: "million-0", taxa: pairs[run] }));
        await compare("an MRCA over HTTP", request, REQUESTS);
      }, now.command),
    before.command,
  );
}

export const EARLIER_COMMIT = {
  "earlier-commit": {
    title: "The same work by the commit in PHYLOSTORE_BENCH_COMMIT, or else HEAD, and by this folder",
    needsCorpus: true,
    onlyByName: true,
    async run() {
      const sides = [];
      try {
        sides.push(await sideOf("before", buildOf(process.env.PHYLOSTORE_BENCH_COMMIT || "HEAD")));
        sides.push(await sideOf("now", resolve(".")));
        await compareSides(sides);
      } finally {
        for (const side of sides) await side.close();
      }
    },
  },
};
