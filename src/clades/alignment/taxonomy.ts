import { matchNames } from "../../names/lookup.js";
import { namesToPlace, placeTip, type Tip } from "../../names/placement.js";
import type { MatchLevel } from "../../names/steps.js";
import type { NamedClade } from "../../tree/named-clades.js";
import type { Tree } from "../../tree/tree.js";
import type { FlatTree } from "../scan/flat-tree.js";
import { NO_TAXON } from "../scan/taxon-index.js";
import { TipValues } from "../scan/tips.js";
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

/** How tips are placed in a taxonomy, which may be only a part of a larger one. */
export interface Placing {
  /** Its node, or `NO_TAXON`. */
  taxonOf(tip: Tip): number;
  /** Told of tips before they are placed. */
  learn?(tips: readonly Tip[]): Promise<void>;
  readonly level?: MatchLevel;
  /** A node's id in the whole taxonomy. */
  idOf?(node: number): number;
  /** The named clades to tell of, by those ids and in their order. The part need not hold them all. */
  readonly clades?: readonly NamedClade[];
}

/** Strictly, in a taxonomy that is whole and in memory. */
export function placingIn(tree: Tree): Placing {
  const known = new Map<string, number>();
  const find = (tip: Tip): number => {
    const names = namesToPlace(tip, "strict");
    const matches = matchNames(tree, names).map(({ query, how, nodes }) => ({
      query,
      how,
      nodes: nodes.map((node) => ({ ...node, last: tree.last(node.id) })),
    }));
    const { nodes } = placeTip(tip, "strict", (name) => matches[names.indexOf(name)]);
    return nodes.length === 1 ? nodes[0].id : NO_TAXON;
  };
  return {
    taxonOf(tip) {
      if (tip.aliases.length > 0) return find(tip);
      if (!known.has(tip.name)) known.set(tip.name, find(tip));
      return known.get(tip.name) as number;
    },
  };
}

/** The named nodes of a tree, and its root, as taxa numbered by their ids. */
export class Taxonomy {
  readonly tree: Tree;
  readonly placing: Placing;
  readonly #taxa: TipValues;
  /** By node: the nearest taxon above it, or -1 for the root. */
  readonly above: Int32Array;
  /** By taxon: 1 if any tree placed so far holds it. */
  readonly sampled: Uint8Array;

  constructor(tree: Tree, placing: Placing) {
    const { parents } = tree.columns;
    this.placing = placing;
    this.#taxa = new TipValues(placing.taxonOf, NO_TAXON);
    this.tree = tree;
    this.above = new Int32Array(tree.size).fill(-1);
    this.sampled = new Uint8Array(tree.size);
    for (let id = 1; id < tree.size; id++)
      this.above[id] = this.isTaxon(parents[id]) ? parents[id] : this.above[parents[id]];
  }

  /** The id that a node has in the whole taxonomy. */
  idOf(node: number): number {
    return this.placing.idOf?.(node) ?? node;
  }

  isTaxon(id: number): boolean {
    return id === 0 || this.tree.name(id) !== null;
  }

  /** Costs what the tree's own part of the taxonomy does, however large the rest is. */
  place(tree: FlatTree): Placement {
    const taxa = this.#taxa.of(tree, NO_TAXON);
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
