import type { Tree } from "../tree/tree.js";
import { bestMatches, matchKey, type NamedNode, nameParts } from "./keys.js";
import { matchNames } from "./lookup.js";
import { matchingOf } from "./matching.js";

/** Gene trees may name every tip differently, and memory must not grow with them. */
const MOST_SPELLINGS = 50_000;
const NONE: readonly number[] = [];

/** Finds the same few names in one tree after another. The trees' spellings recur, so each is folded only once. */
export class NameFinder {
  readonly #names: readonly string[];
  /** The places in `#names` of those that have a key, and of those that a spelling answers to. */
  readonly #byKey = new Map<string, number[]>();
  readonly #bySpelling = new Map<string, readonly number[]>();

  constructor(names: readonly string[]) {
    this.#names = names;
    names.map(matchKey).forEach((key, place) => {
      this.#byKey.set(key, [...(this.#byKey.get(key) ?? []), place]);
    });
  }

  /** For each name, the ids of the nodes that best match it: none, one, or all its copies. */
  find(tree: Tree): number[][] {
    const idsOf = (nodes: readonly NamedNode[]): number[] => nodes.map(({ id }) => id);
    const { names, aliases } = tree.columns;
    if (aliases.size > 0 || !matchingOf(tree).isPlain)
      return matchNames(tree, this.#names).map(({ nodes }) => idsOf(nodes));
    const found = this.#names.map((): number[] => []);
    for (let id = 0; id < names.length; id++) {
      const name = names[id];
      const places = name === null ? NONE : (this.#bySpelling.get(name) ?? this.#learn(name));
      for (let at = 0; at < places.length; at++) found[places[at]].push(id);
    }
    const nodeOf = (id: number): NamedNode => ({ id, name: names[id], aliases: [] });
    return found.map((ids, place) =>
      ids.length < 2 ? ids : idsOf(bestMatches(this.#names[place], ids.map(nodeOf))),
    );
  }

  #learn(spelling: string): readonly number[] {
    const keys = new Set([spelling, ...nameParts(spelling)].map(matchKey));
    const places = [...keys].flatMap((key) => this.#byKey.get(key) ?? []);
    // A name that was cut from a file's text would keep all that text in memory.
    if (this.#bySpelling.size < MOST_SPELLINGS) this.#bySpelling.set(structuredClone(spelling), places);
    return places;
  }
}
