import { lookUpNodes } from "../names/lookup.js";
import { Ancestry } from "../nodes/ancestry.js";
import { GIVE_ABSENT_LENGTH, pathsDown } from "../nodes/lengths.js";
import { tipsOfIds } from "../nodes/paths.js";
import { requireLengths } from "../tree/describe.js";
import type { NodeRef } from "../tree/node.js";
import { ancestors } from "../tree/traversal.js";
import type { Tree } from "../tree/tree.js";

// The figures of each node in the tree that joins a group: the length above it, its tips, the distance down to the
// nearest of them, to the nearest by way of another child, and to the nearest tip that is not beneath it.
const LENGTH = 0;
const BENEATH = 1;
const NEAREST = 2;
const RUNNER_UP = 3;
const OUTSIDE = 4;
const FIELDS = 5;

/** How much of a tree some tips cover, and how far apart they lie. */
export interface Diversity {
  /** Faith's: the total length of the branches from the tips to the root. */
  readonly pd: number;
  readonly tips: number;
  /** The mean distance over all pairs of the tips, or null for one tip. */
  readonly mpd: number | null;
  /** The mean distance from each tip to the nearest other, or null for one tip. */
  readonly mntd: number | null;
}

/** Faith's PD: the total length of the branches from some tips to the root. An internal node stands for its tips. */
export function phylogeneticDiversity(tree: Tree, nodes: Iterable<NodeRef>): number {
  const ids = lookUpNodes(tree, nodes);
  requirePathsToRoot(tree, ids);
  return ids.length === 0 ? 0 : diversityIn(tree)(ids).pd;
}

/** Throws unless there is a length on every branch from the root to the tips that some nodes stand for. */
export function requirePathsToRoot(tree: Tree, ids: ArrayLike<number>): void {
  const { gaps } = tree.rootPaths;
  const tip = tipsOfIds(tree, ids).find((id) => gaps[id] > 0);
  if (tip === undefined) return;
  const path = [tip, ...ancestors(tree, tip)].reverse();
  requireLengths(tree, "Phylogenetic diversity", GIVE_ABSENT_LENGTH, path);
}

/** Measures one group of nodes after another, each in time near linear in its tips. They must have passed `requirePathsToRoot`. */
export function diversityIn(tree: Tree): (ids: ArrayLike<number>) => Diversity {
  const ancestry = new Ancestry(tree);
  const down = pathsDown(tree);
  let figures = new Float64Array(0);
  return (ids) => {
    const tips = tipsOfIds(tree, ids);
    const count = tips.length;
    const joined = joinTips(tips, tree.extents.lasts, ancestry);
    const { nodes, order } = joined;
    if (figures.length < order.length * FIELDS) figures = new Float64Array(2 * order.length * FIELDS);
    startFigures(figures, joined, count, down);
    const pd = sumLengths(figures, order, down(0, nodes[order[order.length - 1]]));
    if (count === 1) return { pd, tips: count, mpd: null, mntd: null };
    const mpd = sumOverPairs(figures, joined, count) / ((count * (count - 1)) / 2);
    return { pd, tips: count, mpd, mntd: sumToNeighbours(figures, joined, count) / count };
  };
}

function startFigures(
  figures: Float64Array,
  { nodes, parents, order }: Joined,
  tips: number,
  down: (from: number, to: number) => number,
): void {
  const top = order[order.length - 1];
  for (let node = 0; node < order.length; node++) {
    const at = node * FIELDS;
    figures[at + LENGTH] = down(nodes[node === top ? node : parents[node]], nodes[node]);
    figures[at + BENEATH] = Number(node < tips);
    figures[at + NEAREST] = node < tips ? 0 : Number.POSITIVE_INFINITY;
    figures[at + RUNNER_UP] = figures[at + OUTSIDE] = Number.POSITIVE_INFINITY;
  }
}

function sumLengths(figures: Float64Array, order: readonly number[], stem: number): number {
  let sum = stem;
  for (let at = 0; at < order.length - 1; at++) sum += figures[order[at] * FIELDS + LENGTH];
  return sum;
}

/** The distances between all pairs of tips. On the way up, it finds the tips nearest beneath each node. */
function sumOverPairs(figures: Float64Array, { parents, order }: Joined, tips: number): number {
  let sum = 0;
  for (let at = 0; at < order.length - 1; at++) {
    const node = order[at] * FIELDS;
    const parent = parents[order[at]] * FIELDS;
    const beneath = figures[node + BENEATH];
    figures[parent + BENEATH] += beneath;
    // A branch lies on the path of every pair that it parts.
    sum += figures[node + LENGTH] * beneath * (tips - beneath);
    const reach = figures[node + NEAREST] + figures[node + LENGTH];
    if (reach < figures[parent + NEAREST]) {
      figures[parent + RUNNER_UP] = figures[parent + NEAREST];
      figures[parent + NEAREST] = reach;
    } else if (reach < figures[parent + RUNNER_UP]) figures[parent + RUNNER_UP] = reach;
  }
  return sum;
}

/** The distances from each tip to the nearest other, once `sumOverPairs` has run. */
function sumToNeighbours(figures: Float64Array, { parents, order }: Joined, tips: number): number {
  let sum = 0;
  for (let at = order.length - 2; at >= 0; at--) {
    const node = order[at] * FIELDS;
    const parent = parents[order[at]] * FIELDS;
    const isNearest = figures[node + NEAREST] + figures[node + LENGTH] === figures[parent + NEAREST];
    const beside = figures[parent + (isNearest ? RUNNER_UP : NEAREST)];
    figures[node + OUTSIDE] = figures[node + LENGTH] + Math.min(figures[parent + OUTSIDE], beside);
    if (order[at] < tips) sum += figures[node + OUTSIDE];
  }
  return sum;
}

/** The tree that joins some tips. Its nodes are numbered with the tips first. */
interface Joined {
  /** The id of each in the whole tree. */
  readonly nodes: Int32Array;
  readonly parents: Int32Array;
  /** Children before their parents. */
  readonly order: readonly number[];
}

/** Of tips in preorder, the MRCAs of neighbours are all the forks. */
function joinTips(tips: readonly number[], lasts: Int32Array, ancestry: Ancestry): Joined {
  const nodes = new Int32Array(2 * tips.length);
  const parents = new Int32Array(2 * tips.length);
  const order: number[] = [];
  const open: number[] = [];
  let size = tips.length;
  nodes.set(tips);
  for (let tip = 0; tip < tips.length; tip++) {
    const next = tip + 1 < tips.length ? tips[tip + 1] : lasts.length;
    let closed = tip;
    order.push(closed);
    while (open.length > 0 && lasts[nodes[open[open.length - 1]]] < next) {
      parents[closed] = open.pop() as number;
      closed = parents[closed];
      order.push(closed);
    }
    if (tip + 1 === tips.length) break;
    const fork = ancestry.mrca(nodes[closed], next);
    if (open.length === 0 || nodes[open[open.length - 1]] < fork) {
      nodes[size] = fork;
      open.push(size++);
    }
    parents[closed] = open[open.length - 1];
  }
  return { nodes, parents, order };
}
