import { floatColumn } from "../tree/allocate.js";
import { toPreorder } from "../tree/reorder.js";
import type { Tree, TreeProperties } from "../tree/tree.js";
import { rearrange } from "./rearrange.js";

/** A working copy of a tree's links. Old nodes keep their ids, and whatever ends up cut off from the root goes. */
export class Rewiring {
  /** -1 for none. */
  readonly parents: number[];
  readonly lengths: number[];
  /** Siblings are put in the order of their ranks, and then of their ids. */
  readonly ranks: number[];
  /** For each node, the old node whose branch it now has, or -1. */
  readonly branches: number[];

  constructor(readonly tree: Tree) {
    const { parents, lengths } = tree.columns;
    this.parents = new Array(tree.size);
    this.lengths = new Array(tree.size).fill(Number.NaN);
    this.ranks = new Array(tree.size);
    for (let id = 0; id < tree.size; id++) {
      this.parents[id] = parents[id];
      this.lengths[id] = lengths[id];
      this.ranks[id] = id;
    }
    this.branches = this.ranks.slice();
  }

  /** A fresh node, with nothing on its branch but a length. */
  add(parent: number, rank: number, length: number): number {
    this.lengths.push(length);
    this.ranks.push(rank);
    this.branches.push(-1);
    return this.parents.push(parent) - 1;
  }

  /** Gives a node the support and annotations of an old node's branch, or of none for -1. */
  takeBranch(id: number, from: number): void {
    this.branches[id] = from;
  }

  build(root = 0, properties: Partial<TreeProperties> = {}, branchAnnotations = new Set<string>()): Tree {
    const { tree } = this;
    const { order, parents } = toPreorder(this.parents, root, this.ranks);
    const origins = order.slice();
    const branches = { annotations: branchAnnotations, origins: order.slice() };
    const lengths = floatColumn(order.length);
    const supports = floatColumn(order.length);
    for (let at = 0; at < order.length; at++) {
      const id = order[at];
      const branch = this.branches[id];
      if (id >= tree.size) origins[at] = -1;
      branches.origins[at] = branch;
      lengths[at] = this.lengths[id];
      supports[at] = branch < 0 ? Number.NaN : tree.columns.supports[branch];
    }
    const arrangement = { parents, origins, lengths, supports, branches };
    return rearrange(tree, arrangement, properties);
  }
}
