export interface Reordering {
  /** The old index of each node, in preorder. */
  readonly order: number[];
  /** The new index of each one's parent, and -1 for the root. */
  readonly parents: number[];
}

/**
 * Puts in preorder whatever hangs from `root`, given each node's parent (-1 for none) in any order.
 * Siblings come in the order of their ranks, and then of their indexes.
 */
export function toPreorder(parents: ArrayLike<number>, root: number, ranks?: ArrayLike<number>): Reordering {
  // A typed array takes longer to allocate than a gene tree takes to put in order.
  const firstChildren = new Array<number>(parents.length).fill(-1);
  const nextSiblings = firstChildren.slice();
  for (let node = parents.length - 1; node >= 0; node--) {
    if (node === root || parents[node] < 0) continue;
    nextSiblings[node] = firstChildren[parents[node]];
    firstChildren[parents[node]] = node;
  }
  const positions = firstChildren.slice();
  const result: Reordering = { order: [], parents: [] };
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    positions[node] = result.order.length;
    result.order.push(node);
    result.parents.push(node === root ? -1 : positions[parents[node]]);
    if (nextSiblings[node] >= 0) pending.push(nextSiblings[node]);
    const first = firstChildren[node];
    if (first >= 0) pending.push(ranks ? sortSiblings(first, nextSiblings, ranks) : first);
  }
  return result;
}

/** Links some siblings in the order of their ranks, and gives the first. Most edits leave most of them in order. */
function sortSiblings(first: number, next: number[], ranks: ArrayLike<number>): number {
  let inOrder = first;
  while (next[inOrder] >= 0 && ranks[inOrder] <= ranks[next[inOrder]]) inOrder = next[inOrder];
  if (next[inOrder] < 0) return first;
  const second = next[first];
  if (next[second] < 0) {
    next[second] = first;
    next[first] = -1;
    return second;
  }
  const siblings: number[] = [];
  for (let node = first; node >= 0; node = next[node]) siblings.push(node);
  siblings.sort((a, b) => ranks[a] - ranks[b]);
  for (let at = 0; at < siblings.length; at++)
    next[siblings[at]] = at + 1 < siblings.length ? siblings[at + 1] : -1;
  return siblings[0];
}
