import { InputError } from "../errors.js";
import { lookUpNode, lookUpNodes } from "../names/lookup.js";
import { GIVE_ABSENT_LENGTH } from "../nodes/lengths.js";
import { monophyly } from "../nodes/monophyly.js";
import { tipsUnder } from "../nodes/paths.js";
import { firstFork, UnrootedView } from "../nodes/unrooted.js";
import { describeNode, listSome, requireLengths } from "../tree/describe.js";
import type { NodeRef } from "../tree/node.js";
import type { Tree } from "../tree/tree.js";
import { pointOnBranch } from "./branches.js";

/** Where to put a root. A `distance` is from the first node named, and is half the branch by default. */
export type RootPlace =
  | { readonly outgroup: Iterable<NodeRef> }
  | { readonly midpoint: true }
  | { readonly at: NodeRef }
  | { readonly on: NodeRef; readonly distance?: number }
  | { readonly between: readonly [NodeRef, NodeRef]; readonly distance?: number };

/** A node, or with `distance` a point that far above it, which may lie past a two-child root. */
export interface RootPoint {
  readonly node: number;
  readonly distance?: number;
  /** Whether the node's side is to be the root's second child. */
  readonly second?: boolean;
}

/** A midpoint this close to a node, as a share of the longest path, is off it only by rounding. */
const ROUNDING = 1e-12;

export function locateRoot(tree: Tree, place: RootPlace): RootPoint {
  if ("outgroup" in place) return besideOutgroup(tree, place.outgroup);
  if ("between" in place) return onEdge(tree, lookUpNodes(tree, place.between), place.distance);
  if ("midpoint" in place) return midpoint(tree);
  const node = lookUpNode(tree, "at" in place ? place.at : place.on);
  const name = describeNode(tree, node);
  if ("at" in place) {
    if (node === 0 || !tree.isTip(node)) return { node };
    throw new InputError(`${name} is a tip, and would cease to be one as the root.`).withRemedy({
      option: "on",
      effect: "roots on its branch",
    });
  }
  if (node <= firstFork(tree)) {
    throw new InputError(
      `Every tip is beneath ${name}, so there is no branch above it to root on.`,
    ).withRemedy({ option: "at", effect: "makes it the root" });
  }
  return { node, distance: pointOnBranch(tree, node, tree.length(node), place.distance) };
}

function onEdge(tree: Tree, [from, to]: readonly number[], along: number | undefined): RootPoint {
  const length = new UnrootedView(tree).edgeLength(from, to);
  const distance = pointOnBranch(tree, from, length, along);
  if (tree.parent(to) !== from) return { node: from, distance, second: false };
  return { node: to, distance: (length ?? Number.NaN) - distance, second: true };
}

function besideOutgroup(tree: Tree, outgroup: Iterable<NodeRef>): RootPoint {
  const group = tipsUnder(tree, outgroup);
  const rest = tree.tipCount() - group.length;
  if (group.length === 0 || rest === 0)
    throw new InputError("An outgroup must hold some of the tips, but not all.");
  const { parents } = tree.columns;
  const { tips } = tree.extents;
  const held = new Array<number>(tree.size).fill(0);
  for (const tip of group) held[tip] = 1;
  // Of several nodes in a row that would do, the lowest.
  let [clade, ingroup] = [-1, -1];
  for (let id = tree.size - 1; id > 0 && clade < 0; id--) {
    if (held[id] === group.length && tips[id] === group.length) clade = id;
    if (held[id] === 0 && tips[id] === rest && ingroup < 0) ingroup = id;
    held[parents[id]] += held[id];
  }
  const node = clade >= 0 ? clade : ingroup;
  if (node < 0) {
    const { intruders } = monophyly(tree, group, { rooted: false });
    throw new InputError(
      `No branch parts the outgroup from the other tips: it is mixed with ${listSome(intruders)}. ` +
        "Add those to it, or root on one of its tips.",
    );
  }
  const above = new UnrootedView(tree).neighbours(node).slice(-1)[0];
  const point = onEdge(tree, [node, above], undefined);
  return { node: point.node, distance: point.distance, second: clade < 0 };
}

/** Halfway along the longest path between two tips. */
function midpoint(tree: Tree): RootPoint {
  const top = firstFork(tree);
  const below = Array.from({ length: tree.size - top - 1 }, (_, offset) => top + 1 + offset);
  const effect = `${GIVE_ABSENT_LENGTH.effect}. Rooting on an outgroup needs no lengths`;
  requireLengths(tree, "The midpoint", { ...GIVE_ABSENT_LENGTH, effect }, below);
  const { parents, lengths } = tree.columns;
  const reaches = new Float64Array(tree.size);
  const farthest = Int32Array.from(parents, (_, id) => (tree.isTip(id) ? id : -1));
  let longest = { length: Number.NEGATIVE_INFINITY, from: top, through: top };
  for (let id = tree.size - 1; id > top; id--) {
    const parent = parents[id];
    const reach = reaches[id] + lengths[id];
    const isFarther = farthest[parent] < 0 || reach >= reaches[parent];
    if (farthest[parent] >= 0 && reach + reaches[parent] >= longest.length) {
      longest = { length: reach + reaches[parent], from: farthest[isFarther ? id : parent], through: parent };
    }
    if (isFarther) [reaches[parent], farthest[parent]] = [reach, farthest[id]];
  }
  const slack = longest.length * ROUNDING;
  let left = longest.length / 2;
  for (let id = longest.from; longest.length > 0 && id !== longest.through; id = parents[id]) {
    if (left <= slack) return { node: id };
    if (left < lengths[id] - slack) return { node: id, distance: left };
    left -= lengths[id];
  }
  return { node: longest.through };
}
