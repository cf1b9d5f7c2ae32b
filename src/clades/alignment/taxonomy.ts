import type { Tree } from "../../tree/tree.js";
import type { FlatTree } from "../scan/flat-tree.js";
import { NO_TAXON, TaxonIndex } from "../scan/taxon-index.js";
import type { Run } from "./frontier.js";

/** A taxon, and where its tips are in a placement. */
export interface PlacedTaxon extends Run {
  readonly taxon: number;
}

/** Where the tips of a tree lie in a taxonomy. */
export interface Placement {
  /** By node of the tree: its taxon, or `NO_TAXON`. */
  readonly taxa: Int32Array;
  /** The tips that have a taxon, in the taxonomy's order. */
  readonly tips: readonly number[];
  /** Each taxon at or above one of those tips, in preorder. */
  readonly held: readonly PlacedTaxon[];
}

/** The named nodes of a tree, and its root, as taxa numbered by their ids. */
export class Taxonomy {
  readonly tree: Tree;
  readonly index = new TaxonIndex();
  /** By node: the nearest taxon above it, or -1 for the root. */
  readonly above: Int32Array;
  /** By taxon: 1 if any tree placed so far holds it. */
  readonly sampled: Uint8Array;

  constructor(tree: Tree) {
    const { parents, names } = tree.columns;
    this.tree = tree;
    this.above = new Int32Array(tree.size).fill(-1);
    this.sampled = new Uint8Array(tree.size);
    for (let id = 0; id < tree.size; id++) {
      const name = names[id];
      if (id > 0) this.above[id] = this.isTaxon(parents[id]) ? parents[id] : this.above[parents[id]];
      if (name === null) continue;
      // A subgenus may bear its genus's name, which then means the genus.
      const namesake = this.index.spelled(name);
      if (namesake === NO_TAXON || !tree.contains(namesake, id)) this.index.add(id, name, tree.aliases(id));
    }
  }

  isTaxon(id: number): boolean {
    return id === 0 || this.tree.name(id) !== null;
  }

  /** Costs what the tree's own part of the taxonomy does, however large the rest is. */
  place(tree: FlatTree): Placement {
    const taxa = this.index.locate(tree);
    const { lasts } = this.tree.extents;
    const tips: number[] = [];
    for (let id = 0; id < tree.size; id++) if (taxa[id] !== NO_TAXON) tips.push(id);
    tips.sort((a, b) => taxa[a] - taxa[b]);
    const held: { taxon: number; from: number; to: number }[] = [];
    const open: typeof held = [];
    tips.forEach((tip, from) => {
      for (let last = open.at(-1); last && lasts[last.taxon] < taxa[tip]; last = open.at(-1)) {
        last.to = from;
        open.pop();
      }
      const lineage: number[] = [];
      const known = open.at(-1)?.taxon ?? -1;
      for (let taxon = taxa[tip]; taxon !== known; taxon = this.above[taxon]) lineage.push(taxon);
      for (const taxon of lineage.reverse()) {
        const entry = { taxon, from, to: tips.length };
        held.push(entry);
        open.push(entry);
        this.sampled[taxon] = 1;
      }
    });
    return { taxa, tips, held };
  }
}
