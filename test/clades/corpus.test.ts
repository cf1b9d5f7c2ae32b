import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { concordance, consensus, countSplits, readTrees } from "../../src/index.js";
import { CORPUS, collect, describeWithCorpus } from "../support/files.js";
import { idsOf, namesOf, without } from "./brute-force.js";

const path = (name) => `${CORPUS}/collections/${name}`;
const rowsOf = (name) =>
  readFileSync(path(name), "utf8")
    .split(/\r?\n/)
    .map((line) => line.split(/\t+/));
const treeOf = async (name, options = {}) => (await collect(readTrees(path(name), options)))[0];

/** A split by its side without the first taxon. */
const splitKey = (side, taxa) => (side.includes(taxa[0]) ? without(taxa, side) : side).toSorted().join();
const starred = (pattern, taxa) =>
  splitKey(
    taxa.filter((_, at) => pattern[at] === "*"),
    taxa,
  );
const countsOf = ({ splits }, taxa) =>
  new Map(splits.map((split) => [splitKey(split.taxa, taxa), split.count]));

describeWithCorpus("the answers of other programs", () => {
  test("PAUP*'s table of bootstrap splits", async () => {
    const file = path("cetaceans_raxml_bootstraps.nex");
    const taxa = /TAXLABELS([^;]*);/.exec(readFileSync(file, "utf8"))[1].trim().split(/\s+/);
    const rows = rowsOf("cetaceans_raxml_bootstraps.paup_splits.txt").filter(([pattern]) =>
      /^[.*]+$/.test(pattern),
    );
    const table = await countSplits(readTrees(file), { rooted: false });
    expect(table.trees).toBe(250);
    expect(countsOf(table, taxa)).toEqual(
      new Map(rows.map((row) => [starred(row[0], taxa), Number(row[3])])),
    );
  });

  test("MrBayes's table of splits, and the mean lengths of its consensus", async () => {
    const runs = () =>
      readTrees(
        [1, 2].map((run) => path(`primates_mrbayes.run${run}.t.gz`)),
        { burnin: 250 },
      );
    const taxa = /taxlabels([^;]*);/i
      .exec(readFileSync(path("primates_mrbayes.con.tre"), "utf8"))[1]
      .trim()
      .split(/\s+/);
    const patterns = new Map(rowsOf("primates_mrbayes.parts").map(([id, pattern]) => [id, pattern]));
    const rows = rowsOf("primates_mrbayes.tstat").filter(([id]) => /^\d+$/.test(id));
    // MrBayes lists the splits that are in a tenth of the trees.
    const table = await countSplits(runs, { minFrequency: 0.1 });
    expect(table).toMatchObject({ rooted: false, trees: 1502 });
    expect(countsOf(table, taxa)).toEqual(
      new Map(rows.map(([id, count]) => [starred(patterns.get(id), taxa), Number(count)])),
    );

    const [ours, theirs] = [await consensus(runs), await treeOf("primates_mrbayes.con.tre")];
    const byBranch = (tree, value) =>
      Object.fromEntries(
        idsOf(tree)
          .slice(1)
          .map((id) => [splitKey(namesOf(tree, id), taxa), value(id)]),
      );
    expect(byBranch(ours, (id) => ours.length(id))).toEqual(
      byBranch(theirs, (id) => expect.closeTo(theirs.annotations(id).length_mean, 6)),
    );
  });

  test("IQ-TREE's concordance factors, with missing taxa", async () => {
    const reference = await treeOf("1kp_844.cf.branch", { labels: "name" });
    const { branches } = await concordance(reference, readTrees(path("1kp_844_genetrees.nwk.gz")));
    const rows = rowsOf("1kp_844.cf.stat").filter(([id]) => /^\d+$/.test(id));
    expect(
      Object.fromEntries(
        branches.map((row) => [
          reference.name(row.node),
          [row.concordant, row.discordant1, row.discordant2, row.other, row.decisive],
        ]),
      ),
    ).toEqual(
      Object.fromEntries(
        rows.map((row) => [
          row[0],
          [+row[2], Math.max(row[4], row[6]), Math.min(row[4], row[6]), +row[8], +row[9]],
        ]),
      ),
    );
  });
});
