import { readFileSync } from "node:fs";
import { collectionFile, taxonomyFile, treeFile } from "../support/data.js";
import { inTurns, summarize, timeCommand } from "../support/measure.js";
import { atMost, requireAgreement, show } from "../support/report.js";

const NAME = "growth";

const TREE_SCANS = {
  export: ["export", NAME],
  "traverse --tips": ["traverse", NAME, "--tips"],
  "find --name": ["find", NAME, "--name", "t77777"],
  "find --where": ["find", NAME, "--where", "tips > 5000"],
};
const COLLECTION_SCANS = {
  export: ["export", NAME],
  clade: ["clade", "t0", "t1", "--in", NAME],
  age: ["age", "t0", "t1", "--in", NAME],
  consensus: ["consensus", NAME],
  concordance: ["concordance", `${NAME}/1`, "--in", NAME],
};

/** Imports a file, scans it, and deletes it. */
async function lifeOf(file, label, scans) {
  const imported = summarize("import", [timeCommand("import", file, "--name", NAME, "--replace")]);
  const contenders = Object.entries(scans).map(([name, args]) => [name, () => timeCommand(...args)]);
  const scanned = await inTurns(Object.fromEntries(contenders), { runs: 3 });
  requireAgreement(true, {
    "Whether the export is the file": scanned[0].answer === readFileSync(file, "utf8"),
  });
  const results = [imported, ...scanned, summarize("delete", [timeCommand("delete", NAME, "--yes")])];
  show(...results.map((result) => ({ ...result, name: `${result.name}, ${label}` })));
  return results;
}

async function tenfold(fileOf, size, unit, scans) {
  const measure = (count) => lifeOf(fileOf(count), `${count.toLocaleString("en-US")} ${unit}`, scans);
  timeCommand("import", fileOf(size), "--name", NAME, "--replace");
  timeCommand("delete", NAME, "--yes");
  // The small size is measured on both sides of the large, since the machine's pace may change in between.
  const [before, large, after] = [await measure(size), await measure(size * 10), await measure(size)];
  const small = before.map((result, index) => summarize(result.name, [result, after[index]]));
  for (const [index, { name, ms }] of large.entries())
    atMost(`${name}, times as long`, ms / small[index].ms, 12);
  return [small[0], large[0]];
}

export const GROWTH = {
  "growth-tips": {
    title: "Ten times the tips",
    run: () => tenfold(treeFile, 100_000, "tips", TREE_SCANS),
  },

  "growth-trees": {
    title: "Ten times the trees, of 10 tips each",
    async run() {
      const [small, large] = await tenfold(collectionFile, 10_000, "trees", COLLECTION_SCANS);
      atMost("import, times the peak memory", large.megabytes / small.megabytes, 1.25);
    },
  },

  "open-tree-size": {
    title: "Trees the size of the Open Tree of Life, 2,400,000 tips",
    onlyByName: true,
    async run() {
      const scans = (...names) => ({ export: TREE_SCANS.export, mrca: ["mrca", NAME, ...names] });
      await lifeOf(treeFile(2_400_000), "binary", scans("t1", "t2"));
      await lifeOf(taxonomyFile(2_400_000), "with Open Tree names", scans("ott1", "ott2400000"));
    },
  },
};
