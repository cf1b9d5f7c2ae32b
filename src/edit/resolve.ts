import type { Tree } from "../tree/tree.js";
import { Rewiring } from "./rewiring.js";

/** While a node has over two children, its first two move under a new first child, of length 0 if the tree has lengths. */
export function resolvePolytomies(tree: Tree): Tree {
  const length = tree.columns.lengths.subarray(1).every(Number.isNaN) ? Number.NaN : 0;
  const wiring = new Rewiring(tree);
  for (let id = 0; id < tree.size; id++) {
    const children = tree.children(id);
    let first = children[0];
    for (const second of children.slice(1, -1)) {
      const joint = wiring.add(id, children[0], length);
      wiring.parents[first] = wiring.parents[second] = joint;
      first = joint;
    }
  }
  return wiring.build();
}
