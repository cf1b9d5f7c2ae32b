import { nameParts, taxonKey } from "../../names/keys.js";
import { withRoom } from "./buffers.js";
import { type FlatTree, isTip } from "./flat-tree.js";
import { listNamed } from "./loops.js";

export const NO_TAXON = -1;

// A match is twice the taxon's number, plus one if it took the taxon's own name spelled another way.
const NO_MATCH = -2;
const NOT_LOOKED_UP = -4;
/** The names that match nothing recur from tree to tree, so this many are remembered. */
const MOST_UNMATCHED = 20_000;

/** Numbers some taxa, and finds them in any tree, however it spells them. */
export class TaxonIndex {
  /** The taxa numbered below this are found at internal nodes too. */
  internalBelow = 0;
  /** False if it is sure that every named tip of the last tree is a taxon. */
  mayHaveMissed = false;
  readonly #bySpelling = new Map<string, number>();
  readonly #byName = new Map<string, number>();
  readonly #byAlias = new Map<string, number>();
  readonly #byPart = new Map<string, number>();
  readonly #unmatched = new Set<string>();
  readonly #alike: boolean;
  #names: FlatTree["names"] = [];
  /** By a name's index plus one, so that a node without a name needs no test of its own. */
  #matches = Int32Array.of(NO_MATCH);
  #taxa = new Int32Array(0);
  #candidates = new Int32Array(0);

  /** A key that two taxa share finds neither, unless they are `alike`, as the members of one group are. */
  constructor({ alike = false } = {}) {
    this.#alike = alike;
  }

  add(taxon: number, name: string, aliases: readonly string[] = []): void {
    this.#claim(this.#bySpelling, name, taxon * 2, NO_MATCH);
    this.#claim(this.#byName, taxonKey(name), taxon, NO_TAXON);
    for (const alias of aliases) this.#claim(this.#byAlias, taxonKey(alias), taxon, NO_TAXON);
    for (const part of nameParts(name)) this.#claim(this.#byPart, taxonKey(part), taxon, NO_TAXON);
  }

  /** The taxon that was added under just this spelling. */
  spelled(name: string): number {
    const match = this.#bySpelling.get(name) ?? NO_MATCH;
    return match & 1 ? NO_TAXON : match >> 1;
  }

  get keyCount(): number {
    return this.#byName.size + this.#byAlias.size + this.#byPart.size;
  }

  /** Every key under which a tree may hold one of the taxa. */
  keys(): string[] {
    return [...this.#byName.keys(), ...this.#byAlias.keys(), ...this.#byPart.keys()];
  }

  /** Each spelling of a taxon's own name that has been met so far. */
  *spellings(): Generator<[spelling: string, taxon: number]> {
    for (const [spelling, match] of this.#bySpelling) if (match >= 0) yield [spelling, match >> 1];
  }

  /** The taxon at each node of a tree, or `NO_TAXON`. The next call overwrites the array. */
  locate(tree: FlatTree): Int32Array {
    const { size, nameIds, names } = tree;
    if (names !== this.#names) {
      this.#names = names;
      this.mayHaveMissed = false;
      this.#matches = withRoom(this.#matches, names.length + 1).fill(NOT_LOOKED_UP, 1, names.length + 1);
    }
    this.#taxa = withRoom(this.#taxa, size).fill(NO_TAXON, 0, size);
    const taxa = this.#taxa;
    const matches = this.#matches;
    const { internalBelow } = this;
    let loose = 0;
    this.#candidates = withRoom(this.#candidates, size);
    const candidates = this.#candidates;
    const count = listNamed(size, nameIds, matches, NO_MATCH, candidates);
    for (let at = 0; at < count; at++) {
      const id = candidates[at];
      const place = nameIds[id] + 1;
      const internal = !isTip(tree, id);
      if (internal && internalBelow === 0) continue;
      if (matches[place] === NOT_LOOKED_UP) {
        matches[place] = this.#match(names[place - 1] as string);
        // A loose match may yet give way to an exact one.
        if (matches[place] < 0 || matches[place] & 1) this.mayHaveMissed = true;
      }
      const match = matches[place];
      if (internal && match >> 1 >= internalBelow) continue;
      taxa[id] = match >> 1;
      loose |= match & 1;
    }
    if (loose) this.#preferExact(tree);
    if (tree.aliases.size > 0) this.#tryAliases(tree);
    return taxa;
  }

  #match(name: string): number {
    const known = this.#bySpelling.get(name);
    if (known !== undefined) return known;
    if (this.#unmatched.has(name)) return NO_MATCH;
    const key = taxonKey(name);
    const named = this.#byName.get(key);
    if (named === NO_TAXON) return NO_MATCH;
    if (named !== undefined) {
      this.#bySpelling.set(name, named * 2 + 1);
      return named * 2 + 1;
    }
    // In the order of `BY`: a part of a name comes before an alias.
    let taxon = this.#byPart.get(key) ?? this.#byAlias.get(key);
    if (taxon === undefined) for (const part of nameParts(name)) taxon ??= this.#byName.get(taxonKey(part));
    if (taxon === undefined && this.#unmatched.size < MOST_UNMATCHED) this.#unmatched.add(name);
    return (taxon ?? NO_TAXON) * 2;
  }

  /** Where a tree has both "Pan" and "pan", the exact spelling decides. */
  #preferExact({ size, nameIds, names }: FlatTree): void {
    const taxa = this.#taxa;
    let exact: Set<number> | undefined;
    for (let id = 0; id < size; id++) {
      if (taxa[id] < 0 || this.#matches[nameIds[id] + 1] & 1) continue;
      exact ??= new Set();
      if (this.#bySpelling.has(names[nameIds[id]] as string)) exact.add(taxa[id]);
    }
    if (!exact) return;
    for (let id = 0; id < size; id++)
      if (exact.has(taxa[id]) && this.#matches[nameIds[id] + 1] & 1) taxa[id] = NO_TAXON;
  }

  /** A node's synonyms count only for taxa that no node of the tree is named for. */
  #tryAliases(tree: FlatTree): void {
    const { size, aliases } = tree;
    const taxa = this.#taxa;
    const named = new Set(taxa.subarray(0, size));
    for (const [id, spellings] of aliases) {
      const internal = !isTip(tree, id);
      for (let at = 0; at < spellings.length && taxa[id] === NO_TAXON; at++) {
        const key = taxonKey(spellings[at]);
        const taxon = this.#byName.get(key) ?? this.#byAlias.get(key) ?? NO_TAXON;
        if (!named.has(taxon) && (!internal || taxon < this.internalBelow)) taxa[id] = taxon;
      }
    }
  }

  #claim(map: Map<string, number>, key: string, value: number, contested: number): void {
    const known = map.get(key);
    if (known === undefined) map.set(key, value);
    else if (known !== value && !this.#alike) map.set(key, contested);
  }
}
