import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CORPUS, describeWithCorpus } from "../support/files.js";
import { everything, read, readInput, write } from "./reading.js";

const NOT_TREES = /\.(?:csv|tsv|txt|stat|tstat|parts|net)(?:\.gz)?$/;

function treeFiles(...folders) {
  if (!existsSync(CORPUS)) return [];
  return folders
    .flatMap((folder) => readdirSync(join(CORPUS, folder)).map((name) => join(folder, name)))
    .filter((file) => !NOT_TREES.test(file));
}

describeWithCorpus("real files", () => {
  test.each(treeFiles("collections", "dialects", "reference", "tables"))(
    "%s reads, and its tips have names",
    async (file) => {
      const { tree, warnings } = await readInput(join(CORPUS, file));
      expect(tree.tipCount()).toBeGreaterThan(2);
      expect(tree.columns.names.some((name, id) => name === null && tree.isTip(id))).toBe(false);
      expect(warnings.filter((warning) => !warning.includes("clade_relation"))).toEqual([]);
    },
  );

  test.each(treeFiles("dialects"))("%s passes through every format unchanged", async (file) => {
    const original = (await readInput(join(CORPUS, file))).tree.with({ label: null });
    let tree = original;
    for (const format of ["nhx", "nexus", "phyloxml", "nexml", "json"])
      tree = (await read((await write([tree], format)).text)).tree;
    expect(everything(tree)).toEqual(everything(original));
  });

  test("a network is refused", async () => {
    await expect(readInput(join(CORPUS, "dialects/extended_newick_snaq_bootstrap.net"))).rejects.toThrow(
      "network",
    );
  });
});
