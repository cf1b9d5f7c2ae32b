import type { Tree } from "../../tree/tree.js";
import type { FlatTree } from "../scan/flat-tree.js";
import type { UnmatchedTips } from "../scan/unmatched-tips.js";
import type { InternalBranch, Surroundings } from "./internal-branches.js";
import { Overlay } from "./overlay.js";
import { QuartetCounter } from "./quartets.js";

/** What a tree says of a branch: one of the three ways to pair its four subtrees, none of them, or nothing. */
export const TREE_CLASSES = [
  "concordant",
  "firstWithSister",
  "secondWithSister",
  "other",
  "indecisive",
] as const;
export type TreeClass = (typeof TREE_CLASSES)[number];

const OTHER = 3;
const INDECISIVE = 4;

/** Tallies how one tree after another pairs the subtrees around each branch of a reference. */
export class Pairings {
  readonly overlay: Overlay;
  /** Four to a branch, in the order of `TREE_CLASSES`. */
  readonly counts: Int32Array;
  readonly weights: Float64Array;
  /** Likewise: the weighted sums of each tree's shares of quartets, of which the fourth is unused. */
  readonly quartets: Float64Array;
  /** By branch: the last tree's place in `TREE_CLASSES`. */
  readonly classes: Uint8Array;
  readonly #branches: readonly InternalBranch[];
  /** Four to a branch: its subtrees as parts of the overlay, or -1 at a polytomy. */
  readonly #parts: Int32Array;
  readonly #counter: QuartetCounter | null;

  constructor(reference: Tree, branches: readonly InternalBranch[], countsQuartets: boolean) {
    const overlay = new Overlay(reference, reference.label ?? "the reference tree");
    this.overlay = overlay;
    this.#branches = branches;
    this.#parts = new Int32Array(branches.length * 4).fill(-1);
    branches.forEach(({ around }, branch) => {
      if (!around) return;
      const { first, second, sister, rest, restIsOutside } = around;
      this.#parts.set([first, second, sister, restIsOutside ? overlay.outside(rest) : rest], branch * 4);
    });
    this.counts = new Int32Array(this.#parts.length);
    this.weights = new Float64Array(this.#parts.length);
    this.quartets = new Float64Array(this.#parts.length);
    this.classes = new Uint8Array(branches.length);
    this.#counter = countsQuartets ? new QuartetCounter(reference) : null;
  }

  /** Only a tree that can be decisive is weighed. */
  add(tree: FlatTree, unmatched: UnmatchedTips, weigh: (tree: FlatTree) => number): void {
    const taxa = this.overlay.lay(tree, unmatched);
    this.classes.fill(INDECISIVE);
    if (this.overlay.total < 4) return;
    const weight = weigh(tree);
    this.#classify(weight);
    if (!this.#counter) return;
    this.#counter.take(tree, taxa);
    this.#addQuartets(this.#counter, weight);
  }

  #classify(weight: number): void {
    const { overlay, classes, weights, counts: tallies } = this;
    const { counts, total } = overlay;
    const parts = this.#parts;
    for (let at = 0; at < parts.length; at += 4) {
      const a = parts[at];
      const b = parts[at + 1];
      const c = parts[at + 2];
      const rest = parts[at + 3];
      if (a < 0 || counts[a] === 0 || counts[b] === 0 || counts[c] === 0) continue;
      if (counts[a] + counts[b] + counts[c] === total) continue;
      let pairing = OTHER;
      if (overlay.parts(a, b, c, rest)) pairing = 0;
      else if (overlay.parts(a, c, b, rest)) pairing = 1;
      else if (overlay.parts(b, c, a, rest)) pairing = 2;
      classes[at >> 2] = pairing;
      tallies[at + pairing]++;
      weights[at + pairing] += weight;
    }
  }

  #addQuartets(counter: QuartetCounter, weight: number): void {
    const { classes, quartets } = this;
    const { counts, total } = this.overlay;
    for (let branch = 0; branch < classes.length; branch++) {
      // A tree that has one of the three splits has it in every quartet.
      if (classes[branch] < OTHER) quartets[branch * 4 + classes[branch]] += weight;
      if (classes[branch] !== OTHER) continue;
      const around = this.#branches[branch].around as Surroundings;
      const a = counts[around.first];
      const b = counts[around.second];
      const c = counts[around.sister];
      counter.count(around, a, b, c, total - a - b - c);
      for (let way = 0; way < 3; way++) quartets[branch * 4 + way] += weight * counter.shares[way];
    }
  }
}
