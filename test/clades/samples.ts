import fc from "fast-check";
import { PreorderBuilder } from "../../src/tree/builder.js";
import { SEED } from "../support/random-trees.js";

export const TAXA = ["A", "B", "C", "D", "E", "F", "G", "H", "I"];

/** Draws trees from a seed. Most are one base tree with a few tips moved, so that they agree often enough to matter. */
export class Sampler {
  #state;

  constructor(seed) {
    this.#state = seed;
    for (let round = 0; round < 3; round++) this.random();
  }

  random() {
    this.#state = (this.#state * 48271) % 2147483647;
    return this.#state / 2147483647;
  }

  below = (count) => Math.floor(this.random() * count);
  chance = (share) => this.random() < share;
  pick = (items) => items[this.below(items.length)];

  shuffled(items) {
    return items
      .map((item) => ({ item, key: this.random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  }

  /** Lengths are multiples of an eighth, which add exactly. */
  tree(names, { rooted = this.chance(0.5), unary = true, polytomies = true, named = false } = {}) {
    let clades = 0;
    const branch = (node) => ({ length: this.below(40) / 8, ...node });
    const fork = (children) =>
      branch({
        children,
        support: this.pick([null, 30, 60, 90]),
        name: named && this.chance(0.8) ? `n${clades++}` : null,
      });
    const nodes = names.map((name) => branch({ name, children: [] }));
    while (nodes.length > 1) {
      const at = this.chance(0.6) ? 0 : this.below(nodes.length - 1);
      const joined = fork(nodes.splice(at, polytomies && this.chance(0.25) ? 3 : 2));
      nodes.splice(at, 0, unary && this.chance(0.1) ? fork([joined]) : joined);
    }
    return build(nodes[0], rooted);
  }

  names({ missing = 0.2, copies = 0, from = TAXA } = {}) {
    const names = from
      .filter(() => !this.chance(missing))
      .flatMap((name) => (this.chance(copies) ? [name, name] : [name]));
    for (let moves = this.below(3); moves > 0 && names.length > 0; moves--)
      names.splice(this.below(names.length), 0, ...names.splice(this.below(names.length), 1));
    return names.length > 0 ? names : [from[0]];
  }

  /** All rooted, all unrooted, or mixed. */
  trees(options = {}) {
    const rooted = this.pick([true, false, undefined]);
    return Array.from({ length: 1 + this.below(8) }, () =>
      this.tree(this.names(options), { rooted, ...options }),
    );
  }

  /** The same tree with its children in another order and, if it is unrooted, drawn from another node. */
  redrawn(tree) {
    const forks = [...Array(tree.size).keys()].filter((id) => tree.children(id).length > 1);
    const top = forks[0] ?? 0;
    const rerooted = !tree.rooted && forks.length > 0;
    const hang = (id, from) => {
      const below = from === null || from === tree.parent(id) ? id : from;
      const around = [...tree.children(id), ...(rerooted && id !== top ? [tree.parent(id)] : [])];
      const children = this.shuffled(around.filter((next) => next !== from)).map((next) => hang(next, id));
      return { name: tree.name(id), length: tree.length(below), support: tree.support(below), children };
    };
    return build(hang(rerooted ? this.pick(forks) : 0, null), tree.rooted);
  }

  /** The same trees, in another order and each redrawn. */
  scrambled(trees) {
    return this.shuffled(trees).map((tree) => this.redrawn(tree));
  }
}

function build(root, rooted) {
  const builder = new PreorderBuilder();
  const add = ({ name, length, support, children }, parent) => {
    const id = builder.add(parent);
    builder.setName(id, name);
    builder.setLength(id, length);
    builder.setSupport(id, support ?? null);
    for (const child of children) add(child, id);
  };
  add(root, -1);
  return builder.build({ rooted });
}

export function forSamples(check, numRuns = 200) {
  const seeds = fc.noBias(fc.noShrink(fc.integer({ min: 1, max: 2147483646 })));
  return fc.assert(
    fc.asyncProperty(seeds, async (seed) => void (await check(new Sampler(seed)))),
    { seed: SEED, numRuns },
  );
}
