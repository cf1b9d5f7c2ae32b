import type { NoteOptions, WarningOptions } from "../../advice.js";
import { NO_NAME, warnOfUnplaced } from "../../names/placement.js";
import { namedClades } from "../../tree/named-clades.js";
import type { Tree } from "../../tree/tree.js";
import { type FlatTree, isTip, nameOf } from "../scan/flat-tree.js";
import { describeReadings } from "../scan/readings.js";
import type { Scan } from "../scan/scan.js";
import { NO_TAXON } from "../scan/taxon-index.js";
import { tipsOf } from "../scan/tips.js";
import { Frontier, parentsAmongTaxa } from "./frontier.js";
import { GraphMerger, type MergedGraph } from "./merged-graph.js";
import { placingIn, Taxonomy } from "./taxonomy.js";

export interface AlignOptions extends NoteOptions, WarningOptions {
  /** Also merge the trees and the taxonomy into one graph. */
  readonly graph?: boolean;
  /** Leave out the taxa that no tree holds. */
  readonly sampled?: boolean;
  /** Leave out the tips that the taxonomy lacks, as is done by default. If false, they count as outside every taxon. */
  readonly shared?: boolean;
}

/** What the trees say of a named clade of the taxonomy. */
export interface TaxonAlignment {
  readonly taxon: string;
  /** Its id in the taxonomy. */
  readonly node: number;
  readonly supported: number;
  readonly conflicting: number;
  readonly unresolved: number;
  readonly uninformative: number;
}

export interface Alignment {
  /** In the taxonomy's order. */
  readonly taxa: readonly TaxonAlignment[];
  /** Null unless it was asked for. */
  readonly graph: MergedGraph | null;
}

export async function scanAlignment(
  scan: Scan,
  reference: Tree,
  options: AlignOptions,
  placing = placingIn(reference),
): Promise<Alignment> {
  const { shared = true } = options;
  const taxonomy = new Taxonomy(reference, placing);
  const frontier = new Frontier();
  const merger = options.graph ? new GraphMerger(taxonomy) : null;
  const column = (): Int32Array => new Int32Array(reference.size);
  const counts = { supported: column(), conflicting: column(), unresolved: column() };
  const readAs = { rooted: 0, unrooted: 0 };
  const unplaced = new Set<string>();
  let trees = 0;
  const add = (tree: FlatTree): void => {
    const rooted = reference.rooted && tree.rooted;
    const placement = taxonomy.place(tree);
    let tips = 0;
    for (let id = 0; id < tree.size; id++) {
      if (!isTip(tree, id)) continue;
      tips++;
      if (placement.taxa[id] === NO_TAXON) unplaced.add(nameOf(tree, id) ?? NO_NAME);
    }
    const largest = (shared ? placement.tips.length : tips) - (rooted ? 1 : 2);
    const groups = placement.held.filter(({ from, to }) => to - from >= 2 && to - from <= largest);
    trees++;
    merger?.add(tree, placement);
    if (groups.length === 0) return;
    readAs[rooted ? "rooted" : "unrooted"]++;
    frontier.load(tree.size, shared ? parentsAmongTaxa(tree.parents, placement.taxa) : tree.parents, rooted);
    frontier.test(placement.tips, groups, ({ taxon }) => counts[frontier.status][taxon]++);
  };
  for await (const batch of scan.read({})) {
    await placing.learn?.(tipsOf(batch));
    for (const tree of batch) add(tree);
  }

  const taxa: TaxonAlignment[] = [];
  let node = 0;
  for (const { id, name } of placing.clades ?? namedClades(reference)) {
    while (node + 1 < reference.size && taxonomy.idOf(node) < id) node++;
    const isHeld = taxonomy.idOf(node) === id && taxonomy.sampled[node] === 1;
    if (options.sampled && !isHeld) continue;
    const supported = isHeld ? counts.supported[node] : 0;
    const conflicting = isHeld ? counts.conflicting[node] : 0;
    const unresolved = isHeld ? counts.unresolved[node] : 0;
    const uninformative = trees - supported - conflicting - unresolved;
    taxa.push({ taxon: name, node: id, supported, conflicting, unresolved, uninformative });
  }
  warnOfUnplaced(
    [...unplaced].sort(),
    "The taxonomy",
    { areOutside: !shared, level: placing.level ?? "strict" },
    options.onWarning,
  );
  options.onNote?.(describeReadings(readAs, trees));
  return { taxa, graph: merger?.finish(options.sampled === true) ?? null };
}
