import { InputError, UsageError } from "../errors.js";
import { describeNode } from "../tree/describe.js";
import type { LookupOptions } from "../tree/lookup.js";
import type { Tree } from "../tree/tree.js";
import { assign, type ByNode } from "./assign.js";

export interface AgeOptions extends LookupOptions {
  /** The number of smoothing passes; none by default. */
  readonly smooth?: number;
}

/**
 * An age for each node, by id. Tips without one are 0, and internal nodes take their oldest child's: the minimum ages.
 * Each smoothing pass moves those nodes, but not the root, halfway between their parent and their oldest child.
 */
export function nodeAges(tree: Tree, known: ByNode<number>, options: AgeOptions = {}): number[] {
  const { smooth = 0 } = options;
  if (!Number.isInteger(smooth) || smooth < 0)
    throw new UsageError(`There cannot be ${smooth} smoothing passes.`);
  const fixed = assign(tree, known, options);
  const { parents } = tree.columns;
  let ages = minimumAges(tree, fixed);
  const free = ages.map((_, id) => id > 0 && !tree.isTip(id) && !fixed.has(id));
  for (let pass = 0; pass < smooth; pass++) {
    const before = ages;
    const oldest = new Float64Array(tree.size).fill(Number.NEGATIVE_INFINITY);
    for (let id = 1; id < tree.size; id++) oldest[parents[id]] = Math.max(oldest[parents[id]], before[id]);
    ages = before.map((age, id) => (free[id] ? (before[parents[id]] + oldest[id]) / 2 : age));
    if (ages.every((age, id) => age === before[id])) break;
  }
  return ages;
}

function minimumAges(tree: Tree, fixed: ReadonlyMap<number, number>): number[] {
  const ages = new Array<number>(tree.size).fill(0);
  // The node beneath each that its least age comes from, which is the one to name in an error.
  const oldest = new Int32Array(tree.size).fill(-1);
  for (let id = tree.size - 1; id >= 0; id--) {
    const below = oldest[id];
    ages[id] = fixed.get(id) ?? (below < 0 ? 0 : ages[below]);
    checkAge(tree, ages, id, below);
    const source = fixed.has(id) || below < 0 ? id : below;
    const parent = tree.columns.parents[id];
    if (parent >= 0 && (oldest[parent] < 0 || ages[id] >= ages[oldest[parent]])) oldest[parent] = source;
  }
  return ages;
}

function checkAge(tree: Tree, ages: ArrayLike<number>, id: number, below: number): void {
  if (!Number.isFinite(ages[id]))
    throw new InputError(`${ages[id]} cannot be the age of ${describeNode(tree, id)}.`);
  if (below < 0 || !(ages[below] > ages[id])) return;
  const [young, old] = [id, below].map((one) => `${describeNode(tree, one)}, at ${ages[one]}`);
  throw new InputError(
    `${old}, is older than its ancestor ${young}. Ages count back from the present: change one.`,
  );
}

/** Makes each length the difference of two ages, given an age for each id. The result is rooted. */
export function agesToLengths(tree: Tree, ages: ArrayLike<number>): Tree {
  if (ages.length !== tree.size)
    throw new UsageError(`The tree has ${tree.size} nodes, and ${ages.length} ages.`);
  const lengths = Float64Array.from(tree.columns.parents, (parent, id) => {
    checkAge(tree, ages, id, -1);
    if (parent < 0) return Number.NaN;
    checkAge(tree, ages, parent, id);
    return ages[parent] - ages[id];
  });
  return tree.withColumns({ lengths }).with({ rooted: true });
}

/** Lengths from the ages of some nodes: `nodeAges`, and then `agesToLengths`. */
export function dateTree(tree: Tree, known: ByNode<number>, options: AgeOptions = {}): Tree {
  return agesToLengths(tree, nodeAges(tree, known, options));
}
