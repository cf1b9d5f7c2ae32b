import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { parseNewick, tipNames, tips } from "../../dist/lib/index.js";
import {
  CORPUS,
  GREENGENES,
  MOSSES,
  plants,
  SPECIES_TREE,
  scratch,
  seededRandom,
  someTips,
  treeFile,
} from "../support/data.js";
import { COMMAND, inTurns, race, timeCommand } from "../support/measure.js";
import { PYTHON } from "../support/peers.js";
import { atMost, judgeRace, requireAgreement, show } from "../support/report.js";

const MILLION = 1_000_000;
const TAXONOMY = `${CORPUS}/tables/greengenes_13_8_97_taxonomy.tsv.gz`;

const peer = (...args) => [PYTHON, "bench/peers/groups.py", ...args];
const rowsOf = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));

/** Some columns of a table that has a header. */
function columnsOf(text, ...names) {
  const [header, ...rows] = rowsOf(text);
  const places = names.map((name) => header.indexOf(name));
  return rows.map((cells) => places.map((place) => cells[place]));
}

function written(name, text) {
  writeFileSync(scratch(name), text);
  return scratch(name);
}

const groupsFile = (name, groups) =>
  written(name, groups.flatMap((names, group) => names.map((tip) => `g${group}\t${tip}\n`)).join(""));

/** Samples of Greengenes' tips as BIOM 1.0, of which the peer makes a matrix sooner than of a table of text. */
function samplesFile(samples, size) {
  const names = tipNames(parseNewick(gunzipSync(readFileSync(GREENGENES)).toString()));
  const random = seededRandom(samples);
  const columns = Array.from({ length: samples }, (_, at) => ({ id: `sample${at}`, metadata: null }));
  const data = columns.flatMap((_, column) =>
    someTips(size, names.length, random).map((tip) => [
      Number(tip.slice(1)),
      column,
      Math.ceil(random() * 50),
    ]),
  );
  const rows = names.map((id) => ({ id, metadata: null }));
  return written("samples.biom", JSON.stringify({ matrix_type: "sparse", rows, columns, data }));
}

export const GROUPS = {
  mrcas: {
    title: "mrca --groups, 100,000 groups of five in 1,000,000 tips",
    async run(server) {
      const random = seededRandom(5);
      const groups = groupsFile(
        "groups.tsv",
        Array.from({ length: 100_000 }, () => someTips(5, MILLION, random)),
      );
      const result = await race(
        [...COMMAND, "mrca", await server.storedTree(MILLION), "--groups", groups],
        { CompactTree: peer("mrcas", treeFile(MILLION), groups) },
        { runs: 3, warmUps: 2 },
      );
      requireAgreement(columnsOf(result.mine.answer, "group", "id"), {
        CompactTree: rowsOf(result.fastest.answer),
      });
      judgeRace(result, 2);
      atMost("megabytes", result.mine.megabytes, 1000);
    },
  },

  diversity: {
    title: "diversity --samples, 1,000 samples of 500 tips of Greengenes",
    needsCorpus: true,
    async run(server) {
      const samples = samplesFile(1000, 500);
      const result = await race(
        [
          ...COMMAND,
          "diversity",
          await server.stored("greengenes", GREENGENES),
          "--samples",
          samples,
          "--absent-length",
          "0",
        ],
        { "scikit-bio": peer("faith_pd", GREENGENES, samples) },
        { runs: 5 },
      );
      const ours = new Map(columnsOf(result.mine.answer, "group", "pd"));
      const equal = rowsOf(result.fastest.answer).filter(
        ([sample, pd]) => Math.abs(pd / ours.get(sample) - 1) < 1e-9,
      );
      requireAgreement(ours.size, { "The number of samples on which scikit-bio agrees": equal.length });
      judgeRace(result, 10);
    },
  },

  genera: {
    title: "monophyly --by genus, Greengenes with its taxonomy",
    needsCorpus: true,
    async run(server) {
      const name = await server.stored("greengenes", GREENGENES);
      const genera = rowsOf(gunzipSync(readFileSync(TAXONOMY)).toString())
        .map(([tip, lineage]) => `${tip}\t${lineage.split("; ")[5].slice(3)}\n`)
        .join("");
      const table = written("genera.tsv", `name\tgenus\n${genera}`);
      if ((await server.store.annotations.catalogue(name)).length === 0) timeCommand("annotate", name, table);
      const result = await race([...COMMAND, "monophyly", name, "--by", "genus", "--rooted"], {
        TreeSwift: peer("monophyly", GREENGENES, table),
      });
      requireAgreement(columnsOf(result.mine.answer, "group", "intruderCount").sort(), {
        TreeSwift: rowsOf(result.fastest.answer).sort(),
      });
      judgeRace(result, 5);
    },
  },

  clades: {
    title: "clade --groups, 100 groups in 10,128 gene trees, against one group",
    needsCorpus: true,
    async run(server) {
      const within = ["--in", await server.stored("plants", plants(), "--unrooted"), "--json"];
      // The groups that a study would test: the mosses, and clades of the species tree and of a gene tree.
      const trees = [SPECIES_TREE, plants()].map((file) =>
        parseNewick(`${readFileSync(file, "utf8").split(";", 1)[0]};`),
      );
      const clades = trees.flatMap((tree) =>
        Array.from({ length: tree.size }, (_, id) => Array.from(tips(tree, id), (tip) => tree.name(tip))),
      );
      const groups = [MOSSES, ...clades.filter(({ length }) => length > 1 && length <= 50)].slice(0, 100);
      const file = groupsFile("clades.tsv", groups);
      const [many, one] = await inTurns(
        {
          [`${groups.length} groups`]: () => timeCommand("clade", "--groups", file, ...within),
          "one group": () => timeCommand("clade", ...MOSSES, ...within),
        },
        { runs: 5, warmUps: 2 },
      );
      const answers = JSON.parse(many.answer);
      for (const at of [0, 1, 50, 99]) {
        const alone = JSON.parse(timeCommand("clade", ...groups[at], ...within).answer);
        requireAgreement({ group: `g${at}`, ...alone }, { "The batch": answers[at] });
      }
      show(many, one);
      atMost("times as long as one group", many.ms / one.ms, 10);
    },
  },

  traverse: {
    title: "traverse, 1,000,000 tips",
    async run(server) {
      const name = await server.storedTree(MILLION);
      const result = await race(
        [...COMMAND, "traverse", name, "--tips"],
        { CompactTree: peer("tips", treeFile(MILLION)) },
        { runs: 3, warmUps: 1 },
      );
      // CompactTree keeps lengths in single precision.
      const exact = ({ answer }) => columnsOf(answer, "id", "parent", "name", "length", "depth").join("\n");
      requireAgreement(exact(result.mine), { CompactTree: exact(result.fastest) });
      judgeRace(result, 1);

      const counted =
        (...options) =>
        () => {
          const { answer, ...measured } = timeCommand("traverse", name, ...options);
          return { ...measured, answer: answer.length };
        };
      const [pre, level, ...limited] = await inTurns(
        {
          preorder: counted(),
          "--order level": counted("--order", "level"),
          "--max-depth 1000, which is all": counted("--max-depth", "1000"),
          "--max-depth 20": counted("--max-depth", "20"),
        },
        { runs: 3 },
      );
      requireAgreement(pre.answer, {
        "Level order, in characters,": level.answer,
        "All depths": limited[0].answer,
      });
      show(pre, level, ...limited);
      for (const { name: option, ms } of [level, ...limited])
        atMost(`${option}, times as long as preorder`, ms / pre.ms, 1.5);
    },
  },
};
