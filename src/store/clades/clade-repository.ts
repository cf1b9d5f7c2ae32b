import type { Alignment, AlignOptions } from "../../clades/alignment/align.js";
import type { ConflictOptions, NodeConflict } from "../../clades/alignment/conflict.js";
import type { Concordance, ConcordanceOptions } from "../../clades/branches/concordance.js";
import type { MatchingTree, MatchOptions } from "../../clades/branches/match.js";
import type { SupportOptions } from "../../clades/branches/support.js";
import type { CladeAge, CladeAgeOptions } from "../../clades/group/age.js";
import type { CladeOptions, CladeSupport } from "../../clades/group/clade.js";
import type { GroupTaxa } from "../../clades/group/group.js";
import type { HoldingOptions, HoldingTree } from "../../clades/group/holding.js";
import type { Scan } from "../../clades/scan/scan.js";
import type { CompareOptions, Comparison } from "../../clades/splits/compare.js";
import type { ConsensusOptions } from "../../clades/splits/consensus.js";
import type { SplitsOptions, SplitTable } from "../../clades/splits/splits.js";
import type { Tree } from "../../tree/tree.js";
import { type BlockParts, EVERYTHING } from "../blocks/block.js";
import { readClade, rootSpan } from "../blocks/read-trees.js";
import type { Context } from "../context.js";
import { askTree, retryOnChange } from "../trees/snapshot.js";
import { storedScan } from "./stored-scan.js";

export interface AskedTrees {
  /** The trees to ask, each as `NAME` or `NAME/3`. By default, every stored tree. */
  readonly in?: string | readonly string[];
}

// Each question's code is loaded when it is first asked, so that opening a store does not pay for them all.

/** Questions across stored trees. Where one tree is needed, it is a `Tree` or a reference such as `NAME/3`. */
export class CladeRepository {
  readonly #context: Context;

  /** @internal */
  constructor(context: Context) {
    this.#context = context;
  }

  /** The trees that hold all of some taxa, or at least `min` of them. */
  async trees(taxa: GroupTaxa, options: HoldingOptions & AskedTrees = {}): Promise<HoldingTree[]> {
    const group = listOf(taxa);
    const { scanHolding } = await import("../../clades/group/holding.js");
    return this.#ask(options.in, (scan) => scanHolding(scan, group, options));
  }

  /** How many trees have a group, contradict it, leave it open, or cannot say. */
  async clade(taxa: GroupTaxa, options: CladeOptions & AskedTrees = {}): Promise<CladeSupport> {
    const group = listOf(taxa);
    const { scanClade } = await import("../../clades/group/clade.js");
    return this.#ask(options.in, (scan) => scanClade(scan, group, options));
  }

  /** The heights of a group's MRCA across the rooted trees that have lengths. */
  async age(taxa: GroupTaxa, options: CladeAgeOptions & AskedTrees = {}): Promise<CladeAge> {
    const group = listOf(taxa);
    const { scanAge } = await import("../../clades/group/age.js");
    return this.#ask(options.in, (scan) => scanAge(scan, group, options));
  }

  /** The trees that display a pattern, which may be Newick such as `((A,B),C);`. */
  async match(pattern: Tree | string, options: MatchOptions & AskedTrees = {}): Promise<MatchingTree[]> {
    const tree =
      typeof pattern === "string"
        ? (await import("../../formats/newick/pattern.js")).parsePattern(pattern)
        : pattern;
    const { scanMatches } = await import("../../clades/branches/match.js");
    return this.#ask(options.in, (scan) => scanMatches(tree, scan, options));
  }

  /** Every clade, or if any tree is unrooted every split, with the number of trees that have it. */
  async splits(trees: string | readonly string[], options: SplitsOptions = {}): Promise<SplitTable> {
    const { scanSplits } = await import("../../clades/splits/splits.js");
    return this.#ask(trees, (scan) => scanSplits(scan, options));
  }

  /** One tree for many, with frequencies as supports and mean lengths. */
  async consensus(trees: string | readonly string[], options: ConsensusOptions = {}): Promise<Tree> {
    const { scanConsensus } = await import("../../clades/splits/consensus.js");
    return this.#ask(trees, (scan) => scanConsensus(scan, options));
  }

  /** The reference, with each branch's support the share of the informative trees that have it. */
  async support(reference: Tree | string, options: SupportOptions & AskedTrees = {}): Promise<Tree> {
    const tree = await this.#load(reference, EVERYTHING);
    const { scanSupport } = await import("../../clades/branches/support.js");
    return this.#ask(options.in, (scan) => scanSupport(tree, scan, options));
  }

  /** The gene concordance factor of each internal branch of the reference. */
  async concordance(
    reference: Tree | string,
    options: ConcordanceOptions & AskedTrees = {},
  ): Promise<Concordance> {
    const tree = await this.#load(reference, { names: true });
    const { scanConcordance } = await import("../../clades/branches/concordance.js");
    return this.#ask(options.in, (scan) => scanConcordance(tree, scan, options));
  }

  /** The Robinson–Foulds distance and branch score from one tree to each of some others. */
  async compare(
    first: Tree | string,
    trees: string | readonly string[],
    options: CompareOptions = {},
  ): Promise<Comparison[]> {
    const tree = await this.#load(first, { names: true, lengths: true }, true);
    const { scanComparisons } = await import("../../clades/splits/compare.js");
    return this.#ask(trees, (scan) => scanComparisons(tree, scan, options));
  }

  /** Judges each internal node of the first tree, but its root, against the second. */
  async conflict(
    first: Tree | string,
    second: Tree | string,
    options: ConflictOptions = {},
  ): Promise<NodeConflict[]> {
    const { WeakBranches } = await import("../../tree/weak-branches.js");
    const parts = { names: true, ...new WeakBranches(options).needs };
    const { conflict } = await import("../../clades/alignment/conflict.js");
    return conflict(await this.#load(first, parts, true), await this.#load(second, parts), options);
  }

  /** Tests each named clade of a taxonomy in each tree. */
  async align(
    trees: string | readonly string[],
    taxonomy: Tree | string,
    options: AlignOptions = {},
  ): Promise<Alignment> {
    const tree = await this.#load(taxonomy, { names: true });
    const { scanAlignment } = await import("../../clades/alignment/align.js");
    return this.#ask(trees, (scan) => scanAlignment(scan, tree, options));
  }

  #ask<Result>(trees: AskedTrees["in"], question: (scan: Scan) => Promise<Result>): Promise<Result> {
    return retryOnChange(async () => question(await storedScan(this.#context, trees)));
  }

  /** `labelled` makes its reference its label, by which messages name it. */
  async #load(tree: Tree | string, parts: BlockParts, labelled = false): Promise<Tree> {
    if (typeof tree !== "string") return tree;
    const loaded = await askTree(this.#context, tree, (snapshot) =>
      readClade(snapshot, rootSpan(snapshot), parts),
    );
    return labelled ? loaded.with({ label: tree }) : loaded;
  }
}

/** A question may be asked again, and a string means one name rather than its letters. */
function listOf(taxa: GroupTaxa): GroupTaxa {
  return typeof taxa === "string" ? [taxa] : [...taxa];
}
