import type { Tree } from "../../tree/tree.js";
import { withRoom } from "../scan/buffers.js";
import { type FlatTree, flatten } from "../scan/flat-tree.js";
import { indexTips } from "../scan/reference.js";
import type { TaxonIndex } from "../scan/taxon-index.js";
import type { UnmatchedTips } from "../scan/unmatched-tips.js";

const BEYOND = 2 ** 30;

/**
 * Lays one tree after another over a reference, on the taxa that they share, after Day (1985). The other tree's
 * tips are ranked from the left, so that each of its clades is a run of ranks, and a part of the reference is one
 * of those clades only if its lowest and highest ranks and its count agree. Every copy of a taxon counts.
 *
 * A part is a node's id for the tips beneath it, or `outside(id)` for all the rest.
 */
export class Overlay {
  readonly index: TaxonIndex;
  /** By node of the reference: the tips of the other tree that belong beneath it. */
  readonly counts: Int32Array;
  /** The shared tips. */
  total = 0;
  readonly #reference: Tree;
  /** By part: its lowest and highest ranks. An outside has them only if it lacks rank 0. */
  readonly #lows: Int32Array;
  readonly #highs: Int32Array;
  /** By node of the other tree: its first rank, and its number of ranks. */
  #firsts = new Int32Array(0);
  #spans = new Int32Array(0);
  /** By rank: the end of a run that starts there, and the start of one that ends there. Each run is in one of the two. */
  #ends = new Int32Array(0);
  #starts = new Int32Array(0);

  constructor(reference: Tree, place: string) {
    this.#reference = reference;
    this.index = indexTips(flatten(reference), place);
    this.counts = new Int32Array(reference.size);
    this.#lows = new Int32Array(reference.size * 2);
    this.#highs = new Int32Array(reference.size * 2);
  }

  outside(id: number): number {
    return this.#reference.size + id;
  }

  /** Gives the reference's tip at each node of the tree, or a negative number. */
  lay(tree: FlatTree, unmatched?: UnmatchedTips): Int32Array {
    const taxa = this.index.locate(tree);
    if (this.index.mayHaveMissed || tree.excerpt) unmatched?.add(tree, taxa);
    if (tree.size > this.#firsts.length) this.#makeRoom(tree.size);
    const firstTaxon = this.#rank(tree, taxa);
    if (this.total === 0) return taxa;
    this.#fileRuns(tree);
    this.#gather();
    this.#gatherOutsides(firstTaxon);
    return taxa;
  }

  /** Whether the other tree is informative about a node's group. */
  isInformative(id: number, rooted: boolean): boolean {
    return this.counts[id] >= 2 && this.total - this.counts[id] >= (rooted ? 1 : 2);
  }

  /** Whether the other tree has the group of a node about which it is informative. */
  has(id: number, rooted: boolean): boolean {
    const count = this.counts[id];
    const low = this.#lows[id];
    if (rooted) return this.#highs[id] - low + 1 === count && this.#isClade(low, this.#highs[id]);
    if (low > 0) return this.#isSide(low, this.#highs[id], count);
    const rest = this.outside(id);
    return this.#isSide(this.#lows[rest], this.#highs[rest], this.total - count);
  }

  /** Whether a branch of the other tree parts `a` and `b` from `c` and `rest`. Only the last may be an outside. */
  parts(a: number, b: number, c: number, rest: number): boolean {
    const lows = this.#lows;
    const highs = this.#highs;
    const count = this.counts[a] + this.counts[b];
    return lows[a] > 0 && lows[b] > 0
      ? this.#isSide(Math.min(lows[a], lows[b]), Math.max(highs[a], highs[b]), count)
      : this.#isSide(Math.min(lows[c], lows[rest]), Math.max(highs[c], highs[rest]), this.total - count);
  }

  /** For ranks that do not include 0. */
  #isSide(low: number, high: number, count: number): boolean {
    if (high - low + 1 !== count) return false;
    return this.#isClade(low, high) || (high === this.total - 1 && this.#isClade(0, low - 1));
  }

  #isClade(low: number, high: number): boolean {
    return this.#ends[low] === high || this.#starts[high] === low;
  }

  #makeRoom(size: number): void {
    this.#firsts = withRoom(this.#firsts, size);
    this.#spans = withRoom(this.#spans, size);
    this.#ends = withRoom(this.#ends, size);
    this.#starts = withRoom(this.#starts, size);
  }

  /** Gives the taxon of rank 0. */
  #rank({ size }: FlatTree, taxa: Int32Array): number {
    const nodes = this.#reference.size;
    const counts = this.counts.fill(0);
    const lows = this.#lows.fill(BEYOND, 0, nodes);
    const highs = this.#highs.fill(-1, 0, nodes);
    const firsts = this.#firsts;
    const spans = this.#spans;
    let rank = 0;
    let firstTaxon = 0;
    for (let id = 0; id < size; id++) {
      const taxon = taxa[id];
      firsts[id] = rank;
      spans[id] = taxon < 0 ? 0 : 1;
      if (taxon < 0) continue;
      if (rank === 0) firstTaxon = taxon;
      if (counts[taxon]++ === 0) lows[taxon] = rank;
      highs[taxon] = rank++;
    }
    this.total = rank;
    return firstTaxon;
  }

  #fileRuns({ size, parents }: FlatTree): void {
    const firsts = this.#firsts;
    const spans = this.#spans;
    const ends = this.#ends.fill(-1, 0, this.total);
    const starts = this.#starts.fill(-1, 0, this.total);
    for (let id = size - 1; id > 0; id--) {
      const parent = parents[id];
      const span = spans[id];
      if (span > 1) {
        // A run that starts with its parent's goes by its end, unless they end together too.
        const first = firsts[id];
        if (first > firsts[parent]) ends[first] = first + span - 1;
        else if (spans[parent] > 0) starts[first + span - 1] = first;
      }
      spans[parent] += span;
    }
  }

  #gather(): void {
    const { parents } = this.#reference.columns;
    const { counts } = this;
    const lows = this.#lows;
    const highs = this.#highs;
    for (let id = parents.length - 1; id > 0; id--) {
      if (counts[id] === 0) continue;
      const parent = parents[id];
      counts[parent] += counts[id];
      if (lows[id] < lows[parent]) lows[parent] = lows[id];
      if (highs[id] > highs[parent]) highs[parent] = highs[id];
    }
  }

  /** Goes down to the taxon of rank 0, taking in what is passed on either side. */
  #gatherOutsides(firstTaxon: number): void {
    const { lasts } = this.#reference.extents;
    const lows = this.#lows;
    const highs = this.#highs;
    let low = BEYOND;
    let high = -1;
    for (let node = 0; node !== firstTaxon; ) {
      const end = lasts[node];
      for (let child = node + 1; child <= end; child = lasts[child] + 1) {
        if (lows[child] === 0) node = child;
        else {
          low = Math.min(low, lows[child]);
          high = Math.max(high, highs[child]);
        }
      }
      lows[lasts.length + node] = low;
      highs[lasts.length + node] = high;
    }
  }
}
