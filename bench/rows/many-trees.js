import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { heights, parseNewick, readTrees, tips } from "../../dist/lib/index.js";
import {
  CORPUS,
  collectionFile,
  MOSSES,
  plants,
  repeatedFile,
  SPECIES_TREE,
  scratch,
  treeFile,
} from "../support/data.js";
import { COMMAND, inTurns, race, timeCommand } from "../support/measure.js";
import { PYTHON } from "../support/peers.js";
import { atMost, judgeRace, requireAgreement, show } from "../support/report.js";

const iqtree = (...args) => ["iqtree2", ...args, "--prefix", scratch("iqtree"), "-redo", "-quiet"];

/** Each split as the sorted side that lacks the first name. */
function splitsOf(newick) {
  const tree = parseNewick(newick);
  const namesUnder = (id) => [...tips(tree, id)].map((tip) => tree.name(tip)).sort();
  const all = namesUnder(0);
  const sides = Array.from({ length: tree.size }, (_, id) => namesUnder(id))
    .map((side) => (side[0] === all[0] ? all.filter((name) => !side.includes(name)) : side))
    .filter((side) => side.length > 1 && side.length < all.length - 1);
  return [...new Set(sides.map(String))].sort();
}

/** The height of each clade, by its sorted names. */
function heightsOf(tree) {
  const namesUnder = (id) => [...tips(tree, id)].map((tip) => tree.name(tip)).sort();
  return new Map(heights(tree).map((height, id) => [String(namesUnder(id)), height]));
}

/** The same trees with a name of its own for every tip, as genes have, and a table that renames them all. */
function relabelling(name, file) {
  let count = 0;
  const [trees, table] = [scratch(`${name}.nwk`), scratch(`${name}.csv`)];
  const text = readFileSync(file, "utf8").replace(/t\d+/g, () => `old${count++}`);
  writeFileSync(trees, text);
  writeFileSync(table, Array.from({ length: count }, (_, index) => `old${index},new${index}\n`).join(""));
  return {
    run: () => timeCommand("relabel", trees, "--map", table),
    expected: text.replaceAll("old", "new"),
  };
}

export const MANY_TREES = {
  clade: {
    title: "clade, 10,128 gene trees",
    needsCorpus: true,
    async run(server) {
      const ours = [
        ...COMMAND,
        "clade",
        ...MOSSES,
        "--in",
        await server.stored("plants", plants(), "--unrooted"),
        "--json",
      ];
      const result = await race(
        ours,
        { TreeSwift: [PYTHON, "bench/peers/clade.py", plants(), ...MOSSES] },
        { runs: 5 },
      );
      requireAgreement(JSON.parse(result.mine.answer).supported, {
        TreeSwift: Number(result.fastest.answer),
      });
      judgeRace(result, 25);
    },
  },

  concordance: {
    title: "concordance, 10,128 gene trees",
    needsCorpus: true,
    async run(server) {
      const [species, genes] = [
        await server.stored("species", SPECIES_TREE),
        await server.stored("plants", plants(), "--unrooted"),
      ];
      const ours = [...COMMAND, "concordance", species, "--in", genes, "--json"];
      const result = await race(ours, { "IQ-TREE": iqtree("-t", SPECIES_TREE, "--gcf", plants()) });
      const [header, ...rows] = readFileSync(scratch("iqtree.cf.stat"), "utf8")
        .trim()
        .split("\n")
        .filter((line) => line[0] !== "#")
        .map((line) => line.split("\t"));
      const theirs = rows
        .map((row) => `${row[header.indexOf("gCF_N")]} of ${row[header.indexOf("gN")]}`)
        .filter((text) => !text.includes("NA"));
      const mine = JSON.parse(result.mine.answer).branches.map(
        ({ concordant, decisive }) => `${concordant} of ${decisive}`,
      );
      requireAgreement(mine.sort(), { "IQ-TREE": theirs.sort() });
      judgeRace(result, 4);
    },
  },

  consensus: {
    title: "majority consensus, 10,176 gene trees",
    needsCorpus: true,
    async run(server) {
      const file = repeatedFile("song_mammals_424_genetrees", 24);
      const ours = [...COMMAND, "consensus", await server.stored("mammals", file, "--unrooted")];
      const peers = {
        "IQ-TREE": iqtree("-con", "-t", file, "-minsup", "0.5"),
        ape: ["Rscript", "bench/peers/one_tree.R", "consensus", file],
      };
      const result = await race(ours, peers);
      requireAgreement(splitsOf(result.mine.answer), {
        "IQ-TREE": splitsOf(readFileSync(scratch("iqtree.contree"), "utf8")),
        ape: splitsOf(result.theirs.find(({ name }) => name === "ape").answer),
      });
      judgeRace(result, 3);
    },
  },

  heights: {
    title: "dated MCC tree, 1,001 BEAST trees",
    needsCorpus: true,
    async run(server) {
      const [file, summary] = [scratch("pythons.trees"), scratch("pythons.mcc")];
      writeFileSync(
        file,
        gunzipSync(readFileSync(`${CORPUS}/collections/pythonidae_beast_posterior.trees.gz`)),
      );
      const ours = [
        ...COMMAND,
        "consensus",
        await server.stored("pythons", file),
        "--method",
        "mcc",
        "--heights",
        "ca",
        "--format",
        "nexus",
      ];
      const result = await race(ours, { TreeAnnotator: ["treeannotator", "-heights", "ca", file, summary] });
      const mine = heightsOf(
        (await readTrees({ name: "ours", bytes: Buffer.from(result.mine.answer) }).next()).value,
      );
      const theirs = heightsOf((await readTrees(summary).next()).value);
      const differing = [...theirs].filter(([clade, height]) => !(Math.abs(mine.get(clade) - height) < 1e-9));
      requireAgreement([], { "The clades whose heights are not TreeAnnotator's": differing });
      judgeRace(result, 5);
    },
  },

  relabel: {
    title: "relabel --map, ten times the tips",
    async run() {
      const shapes = { "one tree": treeFile, "trees of 10": (count) => collectionFile(count / 10) };
      for (const [shape, fileOf] of Object.entries(shapes)) {
        const [small, large] = [30_000, 300_000].map((count) =>
          relabelling(`relabel-${count}`, fileOf(count)),
        );
        const results = await inTurns(
          { [`30,000 tips in ${shape}`]: small.run, [`300,000 tips in ${shape}`]: large.run },
          { runs: 3 },
        );
        requireAgreement(true, { "Whether every tip is renamed": results[1].answer === large.expected });
        show(...results);
        atMost(`${shape}, times as long`, results[1].ms / results[0].ms, 12);
      }
    },
  },
};
