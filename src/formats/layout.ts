import type { Layout } from "../tree/builder.js";

export type Flaw = "second root" | "cycle";

/**
 * Puts nodes that each know their parent (-1 for the root) in preorder. Children keep the order of their
 * ids, or that of `sequence`, which lists every node but the root.
 */
export function layOutTree(
  parents: ArrayLike<number>,
  refuse: (id: number, flaw: Flaw) => Error,
  sequence?: ArrayLike<number>,
): Layout {
  const size = parents.length;
  const firstChild = new Int32Array(size).fill(-1);
  const nextSibling = new Int32Array(size).fill(-1);
  let root = -1;
  for (let id = 0; id < size; id++) {
    if (parents[id] >= 0) continue;
    if (root >= 0) throw refuse(id, "second root");
    root = id;
  }
  for (let index = (sequence ?? parents).length - 1; index >= 0; index--) {
    const id = sequence ? sequence[index] : index;
    if (id === root) continue;
    nextSibling[id] = firstChild[parents[id]];
    firstChild[parents[id]] = id;
  }

  const layout = { order: new Int32Array(size), parents: new Int32Array(size) };
  const numbers = new Int32Array(size).fill(-1);
  let count = 0;
  for (let id = root; id >= 0; count++) {
    numbers[id] = count;
    layout.order[count] = id;
    layout.parents[count] = id === root ? -1 : numbers[parents[id]];
    if (firstChild[id] >= 0) {
      id = firstChild[id];
    } else {
      while (id !== root && nextSibling[id] < 0) id = parents[id];
      id = nextSibling[id];
    }
  }
  if (count === size) return layout;
  // Whatever the root does not reach lies on a cycle or below one, and climbing far enough ends on it.
  let stray = numbers.indexOf(-1);
  for (let step = 0; step < size; step++) stray = parents[stray];
  throw refuse(stray, "cycle");
}

/** The rest of a sentence that starts with a node. */
export function describeFlaw(flaw: Flaw): string {
  return flaw === "cycle"
    ? "is its own ancestor, so this is no tree."
    : "has no parent, and nor has an earlier node. A tree has one root.";
}
