import type { Tree } from "../tree/tree.js";
import { Rewiring } from "./rewiring.js";

export interface LadderizeOptions {
  /** Put larger clades first. */
  readonly reverse?: boolean;
}

/** Puts the clades with fewer tips first, and keeps the order of equal ones. */
export function ladderize(tree: Tree, { reverse }: LadderizeOptions = {}): Tree {
  const wiring = new Rewiring(tree);
  for (let id = 0; id < tree.size; id++) wiring.ranks[id] = reverse ? -tree.tipCount(id) : tree.tipCount(id);
  return wiring.build();
}
