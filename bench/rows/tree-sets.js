import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { parseNewick, parseNewickTrees, tips } from "../../dist/lib/index.js";
import { MOSSES, plants, repeatedFile, SPECIES_TREE, scratch } from "../support/data.js";
import { COMMAND, inTurns, race, timeCommand } from "../support/measure.js";
import { astral } from "../support/peers.js";
import { atMost, judgeRace, requireAgreement, show } from "../support/report.js";

/** Green algae and then a moss, the most distant first. A fifth of the genes hold none of them. */
const OUTGROUPS = [
  "Uronema_sp",
  "Monomastix_opisthostigma",
  "Pyramimonas_parkeae",
  "Nephroselmis_pyriformis",
  "Mesostigma_viride",
  "Chlorokybus_atmophyticus",
  "Klebsormidium_subtile",
  "Chara_vulgaris",
  "Coleochaete_scutata",
  "Physcomitrella_patens",
];

const namesUnder = (tree, id) => [...tips(tree, id)].map((tip) => tree.name(tip)).sort();

/** The side of a node's split that lacks the first name. */
function splitAt(tree, id) {
  const [all, side] = [namesUnder(tree, 0), namesUnder(tree, id)];
  return String(side[0] === all[0] ? all.filter((name) => !side.includes(name)) : side);
}

/** ASTRAL orders the two alternatives by its own rooting of the tree. */
const figuresOf = ({ q1, q2, q3, effective }) => [q1, Math.min(q2, q3), Math.max(q2, q3), effective];

/** A digest of a matrix's cells, without the lines and columns that name them. */
function cellsOf(text, margin) {
  const rows = text.trim().split("\n").slice(margin);
  const cells = rows.map((row) => row.trim().split(/\s+/).slice(margin).join());
  return `${rows.length} rows, ${createHash("sha256").update(cells.join("\n")).digest("hex")}`;
}

/** For each tree, the tip that is one of its root's two children, if that is an outgroup. */
function outgroupsIn(newick) {
  return parseNewickTrees(newick).map((tree) => {
    const names = tree.children(0).map((id) => tree.name(id));
    return (names.length === 2 && OUTGROUPS.find((name) => names.includes(name))) || null;
  });
}

export const TREE_SETS = {
  quartets: {
    title: "concordance --quartets, 10,128 gene trees",
    needsCorpus: true,
    async run(server) {
      const species = await server.stored("species", SPECIES_TREE);
      const genes = await server.stored("plants", plants(), "--unrooted");
      const result = await race(
        [...COMMAND, "concordance", species, "--in", genes, "--quartets", "--json"],
        { ASTRAL: astral("-q", SPECIES_TREE, "-i", plants(), "-t", "2") },
        { runs: 2 },
      );
      const scored = parseNewick(result.fastest.answer);
      const theirs = new Map();
      for (let id = 1; id < scored.size; id++) {
        const { q1, q2, q3, EN: effective } = scored.annotations(id);
        if (q1 !== undefined) theirs.set(splitAt(scored, id), figuresOf({ q1, q2, q3, effective }));
      }
      const reference = await server.store.trees.get(species);
      const differing = JSON.parse(result.mine.answer).branches.filter((row) => {
        const expected = theirs.get(splitAt(reference, row.node)) ?? [];
        // Where no gene is decisive, ASTRAL has no figure either.
        if (row.q1 === null) return Number.isFinite(expected[0]);
        return figuresOf(row).some((figure, at) => !(Math.abs(figure - expected[at]) < 1e-7));
      });
      requireAgreement([], { "The branches whose figures are not ASTRAL's": differing });
      judgeRace(result, 8);
    },
  },

  "rf-matrix": {
    title: "compare --all, 2,120 gene trees",
    needsCorpus: true,
    async run(server) {
      const file = repeatedFile("song_mammals_424_genetrees", 5);
      const ours = [...COMMAND, "compare", await server.stored("mammals-5", file, "--unrooted"), "--all"];
      const peers = {
        phangorn: ["Rscript", "bench/peers/rf_matrix.R", file],
        "IQ-TREE": ["iqtree2", "-rf_all", file, "--prefix", scratch("iqtree"), "-redo", "-quiet"],
      };
      const result = await race(ours, peers, { runs: 2 });
      requireAgreement(cellsOf(result.mine.answer, 1), {
        phangorn: cellsOf(result.theirs.find(({ name }) => name === "phangorn").answer, 0),
        "IQ-TREE": cellsOf(readFileSync(scratch("iqtree.rfdist"), "utf8"), 1),
      });
      judgeRace(result, 15);
    },
  },

  "ranked-outgroups": {
    title: "reroot --ranked, 10,128 gene trees in a file",
    needsCorpus: true,
    async run() {
      const result = await race(
        [...COMMAND, "reroot", plants(), ...OUTGROUPS, "--ranked"],
        { pxrr: ["pxrr", "-t", plants(), "--ranked", "--silent", "-g", OUTGROUPS.join()] },
        { runs: 9, warmUps: 1 },
      );
      requireAgreement(outgroupsIn(result.mine.answer), { pxrr: outgroupsIn(result.fastest.answer) });
      judgeRace(result, 1);
    },
  },

  "trees-where": {
    title: "clade --trees-where, 10,128 gene trees",
    needsCorpus: true,
    async run(server) {
      const genes = await server.stored("plant-loci", plants(), "--unrooted");
      const sitesOf = (at) => 100 + ((at * 37) % 900);
      await server.store.trees.changeAttributes(genes, (trees) =>
        trees.map((_, at) => ({ sites: sitesOf(at) })),
      );
      const clade = (...options) => timeCommand("clade", ...MOSSES, "--in", genes, "--json", ...options);
      const [plain, filtered] = await inTurns(
        {
          "without a filter": () => clade(),
          "with one on an attribute and tips": () => clade("--trees-where", "sites > 200 and tips > 20"),
        },
        { runs: 7, warmUps: 3 },
      );
      const listed = JSON.parse(timeCommand("list", genes, "--json").answer);
      const supporting = JSON.parse(clade("--each").answer).byTree.filter(
        ({ status }, at) => status === "supported" && sitesOf(at) > 200 && listed[at].tips > 20,
      );
      requireAgreement(supporting.length, { "The filter": JSON.parse(filtered.answer).supported });
      show(plain, filtered);
      atMost("times as long", filtered.ms / plain.ms, 1.3);
    },
  },
};
