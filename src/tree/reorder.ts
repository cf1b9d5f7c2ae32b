export interface Reordering {
  /** The old index of each node, in preorder. */
  readonly order: number[];
  /** The new index of each one's parent, and -1 for the root. */
  readonly parents: number[];
}

/**
 * Puts in preorder whatever hangs from `root`, given each node's parent (-1 for none) in any order.
 * Siblings come in the order that they have in `sequence`, which lists every node.
 */
export function toPreorder(
  parents: ArrayLike<number>,
  root: number,
  sequence?: ArrayLike<number>,
): Reordering {
  const firstChildren = new Int32Array(parents.length).fill(-1);
  const nextSiblings = new Int32Array(parents.length).fill(-1);
  for (let at = parents.length - 1; at >= 0; at--) {
    const node = sequence ? sequence[at] : at;
    if (node === root || parents[node] < 0) continue;
    nextSiblings[node] = firstChildren[parents[node]];
    firstChildren[parents[node]] = node;
  }
  const positions = new Int32Array(parents.length);
  const result: Reordering = { order: [], parents: [] };
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    positions[node] = result.order.length;
    result.order.push(node);
    result.parents.push(node === root ? -1 : positions[parents[node]]);
    if (nextSiblings[node] >= 0) pending.push(nextSiblings[node]);
    if (firstChildren[node] >= 0) pending.push(firstChildren[node]);
  }
  return result;
}
