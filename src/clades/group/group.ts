import type { NoteOptions } from "../../advice.js";
import { InputError } from "../../errors.js";
import { taxonKey } from "../../names/keys.js";
import type { LookupOptions } from "../../names/lookup.js";
import type { Taxon } from "../../names/taxa.js";
import { withRoom } from "../scan/buffers.js";
import { type FlatTree, isTip } from "../scan/flat-tree.js";
import { countTipsAndSum, nextTaxon, sumUpwards } from "../scan/loops.js";
import { unknownNames } from "../scan/reference.js";
import type { Scan } from "../scan/scan.js";
import { NO_TAXON, TaxonIndex } from "../scan/taxon-index.js";

/**
 * A group of taxa. A name must be in some tree, and where it names an internal node it stands for that node's tips.
 * A `Taxon` matches tips only, by its name or a synonym, and is passed over if no tree holds it.
 */
export type GroupTaxa = Iterable<string | Taxon>;

/** The same, as the questions give it. */
export type MatchedTaxa = Iterable<string | Taxon | Spelled>;

/** A name that must be in some tree, with the other spellings that it was matched to. */
export interface Spelled {
  readonly name: string;
  readonly spellings: readonly string[];
  readonly isFound: boolean;
}

export interface GroupOptions extends LookupOptions, NoteOptions {}

/** Finds a group in one tree after another. */
export class Group {
  readonly index = new TaxonIndex({ alike: true });
  /** How many of its taxa the last tree holds. */
  present = 0;
  /** How many of its taxa any tree so far holds. */
  found = 0;
  /** For each node of the last tree, the group's tips at or beneath it. With fewer than two, only the root's is set. */
  inside = new Int32Array(0);
  /** For each node of the last tree, all the tips at or beneath it, if two or more are the group's. */
  tips = new Int32Array(0);
  /** For each node of the last tree, the number of its taxon, or `NO_TAXON`. */
  taxa: Int32Array = new Int32Array(0);
  readonly #required: string[] = [];
  /** The count of trees read when each taxon was last seen. */
  #lastSeen: Int32Array;
  /** How many taxa it was given. Those of `members` are numbered after them. */
  readonly #listed: number;
  /** The names that are known to be in some tree, though another name of the group may take their tips. */
  readonly #matched = new Set<string>();
  readonly #namingClades = new Set<number>();
  #trees = 0;

  /** `taxa` may be empty for trees that come with their `members`. */
  constructor(taxa: MatchedTaxa) {
    const given = typeof taxa === "string" ? [taxa] : [...taxa];
    const numbers = new Map<string, number>();
    for (const taxon of given) {
      if (typeof taxon !== "string" && !("spellings" in taxon)) continue;
      const { name, spellings } = typeof taxon === "string" ? { name: taxon, spellings: [] } : taxon;
      // Two spellings may be two taxa, as ab1 and AB1 are in a tree that has both.
      if (this.index.spelled(name) !== NO_TAXON) continue;
      const number = this.#required.push(name) - 1;
      if (!numbers.has(taxonKey(name))) numbers.set(taxonKey(name), number);
      this.index.add(number, name, spellings);
      if (typeof taxon !== "string" && taxon.isFound) this.#matched.add(name);
    }
    let count = this.#required.length;
    for (const taxon of given) {
      if (typeof taxon === "string" || "spellings" in taxon) continue;
      const number = numbers.get(taxonKey(taxon.name)) ?? count++;
      numbers.set(taxonKey(taxon.name), number);
      this.index.add(number, taxon.name, taxon.aliases);
    }
    this.index.internalBelow = this.#required.length;
    this.#listed = count;
    this.#lastSeen = new Int32Array(count);
  }

  findIn(tree: FlatTree): void {
    const { size, parents } = tree;
    const taxa = this.#locate(tree);
    this.taxa = taxa;
    if (size > this.inside.length)
      [this.inside, this.tips] = [withRoom(this.inside, size), withRoom(this.tips, size)];
    const inside = this.inside.fill(0, 0, size);
    this.#trees++;
    this.present = 0;
    let namesClade = false;
    let members = 0;
    for (let id = nextTaxon(size, taxa, 0); id < size; id = nextTaxon(size, taxa, id + 1)) {
      if (isTip(tree, id)) {
        inside[id] = 1;
        members++;
        this.#see(taxa[id]);
      } else namesClade = true;
    }
    if (members < 2 && !namesClade) {
      inside[0] = members;
      return;
    }
    countTipsAndSum(size, parents, this.tips.fill(0, 0, size), inside);
    if (namesClade) this.#addNamedClades(tree, taxa);
  }

  /** Refuses, or tells of, the names that no tree held. */
  async checkFound(scan: Scan, { skipMissing, onSkipped, onNote }: GroupOptions): Promise<void> {
    const seen = new Set(this.#required.filter((_, taxon) => this.#lastSeen[taxon] > 0).map(taxonKey));
    const unknown = this.#required.filter((name) => !seen.has(taxonKey(name)) && !this.#matched.has(name));
    if (unknown.length > 0 && (!skipMissing || this.found === 0)) throw await unknownNames(scan, unknown);
    if (unknown.length > 0) onSkipped?.(unknown);
    if (this.found === 0) onNote?.(`None of the taxa is in ${scan.place}.`);
  }

  /** The names that stood for the tips beneath an internal node in some tree. */
  get namesOfClades(): string[] {
    return this.#required.filter((_, taxon) => this.#namingClades.has(taxon));
  }

  #locate(tree: FlatTree): Int32Array {
    const { members, size } = tree;
    if (!members && this.#listed === 0) throw new InputError("No taxa were given. At least one is needed.");
    const taxa = members && this.#listed === 0 ? members.slice() : this.index.locate(tree);
    if (!members) return taxa;
    let most = 0;
    for (let id = 0; id < size; id++) {
      if (taxa[id] < 0) taxa[id] = members[id] < 0 ? NO_TAXON : this.#listed + members[id];
      most = Math.max(most, taxa[id]);
    }
    if (most >= this.#lastSeen.length) {
      const lastSeen = new Int32Array(2 * most + 1);
      lastSeen.set(this.#lastSeen);
      this.#lastSeen = lastSeen;
    }
    return taxa;
  }

  #see(taxon: number): void {
    if (this.#lastSeen[taxon] === this.#trees) return;
    if (this.#lastSeen[taxon] === 0) this.found++;
    this.#lastSeen[taxon] = this.#trees;
    this.present++;
  }

  /** A name that a tip bears means that tip, even if an internal node bears it too. */
  #addNamedClades(tree: FlatTree, taxa: Int32Array): void {
    const { size, parents } = tree;
    const { inside, tips } = this;
    const whole = new Uint8Array(size);
    const named: number[] = [];
    for (let id = 0; id < size; id++) {
      const isNamed = taxa[id] >= 0 && this.#lastSeen[taxa[id]] !== this.#trees;
      if (isNamed) named.push(taxa[id]);
      whole[id] = isNamed || (id > 0 && whole[parents[id]]) ? 1 : 0;
      inside[id] = isTip(tree, id) && (whole[id] || inside[id]) ? tips[id] : 0;
    }
    sumUpwards(size, parents, inside);
    for (const taxon of named) {
      this.#see(taxon);
      this.#namingClades.add(taxon);
    }
  }
}
