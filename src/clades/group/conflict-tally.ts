import { taxonKey } from "../../tree/names.js";
import { withRoom } from "../scan/buffers.js";
import type { FlatTree } from "../scan/flat-tree.js";
import { drawWords, HashedSets, WORDS } from "../scan/hashed-sets.js";
import { listTips } from "../scan/loops.js";
import { compareNameLists } from "../scan/name-order.js";

export interface ConflictingGroup {
  /** Sorted. Of a split, the smaller side. */
  readonly taxa: readonly string[];
  /** The trees that have exactly this group. */
  readonly count: number;
}

/** Names recur from tree to tree, so this many are remembered as spelled. */
const MOST_SPELLINGS = 20_000;

// What is kept of each group.
const COUNT = 0;
const LAST_TREE = 1;
const START = 2;
const SIZE = 3;
const FIELDS = 4;

/** Counts the groups that conflict with the one asked about. */
export class ConflictTally {
  readonly #sets = new HashedSets();
  #groups = new Int32Array(0);
  /** The taxa of the groups. Those of one tree are runs of its tips, which are kept once however they nest. */
  #members = new Int32Array(0);
  #memberCount = 0;
  #trees = 0;

  readonly #numbers = new Map<string, number>();
  readonly #bySpelling = new Map<string, number>();
  readonly #spellings: string[] = [];
  #words = new Int32Array(0);
  #names: FlatTree["names"] = [];
  /** By a name's index plus one, so that a tip without a name has a place. */
  #taxonOfName = new Int32Array(0);

  /** The tips of the tree in hand, the running sums of their words, and the first of them at each node. */
  #order = new Int32Array(0);
  #sums = new Int32Array(WORDS);
  #firstTips = new Int32Array(0);

  /** Counts the groups at some nodes of a tree, given in preorder. */
  add(tree: FlatTree, tips: Int32Array, nodes: readonly number[], rooted: boolean): void {
    this.#trees++;
    this.#lineUp(tree, tips[0]);
    const total = tips[0];
    const sums = this.#sums;
    const end = total * WORDS;
    let keptFrom = 0;
    let keptTo = 0;
    let keptAt = 0;
    for (const node of nodes) {
      const first = this.#firstTips[node];
      const size = tips[node];
      const turned =
        !rooted && (size * 2 > total || (size * 2 === total && !this.#holdsFirstName(first, size)));
      const from = first * WORDS;
      const to = from + size * WORDS;
      const a = sums[to] - sums[from];
      const b = sums[to + 1] - sums[from + 1];
      const c = sums[to + 2] - sums[from + 2];
      const d = sums[to + 3] - sums[from + 3];
      const set = turned
        ? this.#sets.numberOf(
            (sums[end] - a) | 0,
            (sums[end + 1] - b) | 0,
            (sums[end + 2] - c) | 0,
            (sums[end + 3] - d) | 0,
          )
        : this.#sets.numberOf(a | 0, b | 0, c | 0, d | 0);
      const at = set * FIELDS;
      if (at === this.#groups.length) this.#groups = withRoom(this.#groups, at + FIELDS);
      const groups = this.#groups;
      if (groups[at + LAST_TREE] === this.#trees) continue;
      groups[at + LAST_TREE] = this.#trees;
      if (groups[at + COUNT]++ > 0) continue;
      // The far side of a branch is the run of tips that goes round the end of the line.
      const runFrom = turned ? first + size : first;
      const runTo = turned ? first + total : first + size;
      if (runFrom < keptFrom || runTo > keptTo) {
        keptFrom = turned ? 0 : runFrom;
        keptTo = turned ? total * 2 : runTo;
        keptAt = this.#keep(keptFrom, keptTo, total);
      }
      groups[at + START] = keptAt + runFrom - keptFrom;
      groups[at + SIZE] = runTo - runFrom;
    }
  }

  /** Of groups that are as common, the smaller comes first. */
  commonest(wanted: number): ConflictingGroup[] {
    const groups = this.#groups;
    const rank = (a: number, b: number): number =>
      groups[b + COUNT] - groups[a + COUNT] || groups[a + SIZE] - groups[b + SIZE];
    const all = Array.from({ length: this.#sets.size }, (_, set) => set * FIELDS);
    const counts = Int32Array.from(all, (at) => groups[at + COUNT]).sort();
    const leastCount = counts[Math.max(0, counts.length - wanted)];
    const leading = all.filter((at) => groups[at + COUNT] >= leastCount).sort(rank);
    return leading
      .filter((at, place) => place < wanted || rank(at, leading[wanted - 1]) === 0)
      .map((at) => ({ at, taxa: this.#taxaOf(at) }))
      .sort((a, b) => rank(a.at, b.at) || compareNameLists(a.taxa, b.taxa))
      .slice(0, wanted)
      .map(({ at, taxa }) => ({ taxa, count: groups[at + COUNT] }));
  }

  #taxaOf(at: number): string[] {
    const start = this.#groups[at + START];
    const members = this.#members.subarray(start, start + this.#groups[at + SIZE]);
    return Array.from(members, (taxon) => this.#spellings[taxon]).sort();
  }

  #lineUp({ size, parents, nameIds, names }: FlatTree, total: number): void {
    if (names !== this.#names) {
      this.#names = names;
      this.#taxonOfName = withRoom(this.#taxonOfName, names.length + 1).fill(-1, 0, names.length + 1);
    }
    this.#order = withRoom(this.#order, total);
    this.#sums = withRoom(this.#sums, (total + 1) * WORDS);
    this.#firstTips = withRoom(this.#firstTips, size);
    const order = this.#order;
    const taxonOfName = this.#taxonOfName;
    listTips(size, parents, order, this.#firstTips);
    for (let tip = 0; ; ) {
      tip = numberTips(tip, total, order, nameIds, taxonOfName);
      if (tip === total) break;
      const name = nameIds[order[tip]];
      taxonOfName[name + 1] = this.#number(names[name] ?? "");
    }
    sumWords(total, order, this.#words, this.#sums);
  }

  #number(name: string): number {
    const known = this.#bySpelling.get(name);
    if (known !== undefined) return known;
    const key = taxonKey(name);
    let taxon = this.#numbers.get(key);
    if (taxon === undefined) {
      taxon = this.#spellings.push(name) - 1;
      this.#numbers.set(key, taxon);
      this.#words = drawWords(taxon + 1, this.#words);
    }
    if (name < this.#spellings[taxon]) this.#spellings[taxon] = name;
    if (this.#bySpelling.size < MOST_SPELLINGS) this.#bySpelling.set(name, taxon);
    return taxon;
  }

  /** Whether a run of half the tips comes before the other half by name. */
  #holdsFirstName(first: number, size: number): boolean {
    const names = Array.from(this.#order.subarray(0, size * 2), (taxon) => this.#spellings[taxon]);
    const near = names.splice(first, size);
    return compareNameLists(near.sort(), names.sort()) <= 0;
  }

  #keep(from: number, to: number, total: number): number {
    const start = this.#memberCount;
    this.#members = withRoom(this.#members, start + to - from);
    for (let tip = from; tip < to; tip++) this.#members[this.#memberCount++] = this.#order[tip % total];
    return start;
  }
}

/** Replaces tips by their taxa, from a place up to the first whose name has no number yet, and gives that place. */
function numberTips(
  from: number,
  total: number,
  order: Int32Array,
  nameIds: Int32Array,
  taxonOfName: Int32Array,
): number {
  let tip = from;
  for (; tip < total; tip++) {
    const taxon = taxonOfName[nameIds[order[tip]] + 1];
    if (taxon < 0) break;
    order[tip] = taxon;
  }
  return tip;
}

function sumWords(total: number, order: Int32Array, words: Int32Array, sums: Int32Array): void {
  for (let tip = 0; tip < total; tip++) {
    const own = order[tip] * WORDS;
    const at = tip * WORDS;
    sums[at + 4] = sums[at] + words[own];
    sums[at + 5] = sums[at + 1] + words[own + 1];
    sums[at + 6] = sums[at + 2] + words[own + 2];
    sums[at + 7] = sums[at + 3] + words[own + 3];
  }
}
