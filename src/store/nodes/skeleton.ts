import { bisectLeft } from "d3-array";
import type { Tree } from "../../tree/tree.js";
import { rootSpan } from "../blocks/read-trees.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { branchesToTips, readBranches } from "./induce.js";
import { treeOfNodes } from "./rows.js";
import { isFew } from "./walks.js";

/** The branches from the root down to some nodes, with their lengths and nothing else. */
export interface Skeleton {
  readonly tree: Tree;
  /** Where one of those nodes is in it. */
  placeOf(id: number): number;
}

/** With `toTips`, it goes on to the tips beneath the nodes. Null if reading the whole tree would be quicker. */
export async function readSkeleton(
  snapshot: TreeSnapshot,
  ids: readonly number[],
  toTips: boolean,
): Promise<Skeleton | null> {
  const root = rootSpan(snapshot);
  if (!isFew(ids.length, root)) return null;
  const branches = await (toTips ? branchesToTips : readBranches)(snapshot, ids, root);
  if (!branches) return null;
  const held = branches.map(({ id }) => id);
  return { tree: treeOfNodes(snapshot, branches), placeOf: (id) => bisectLeft(held, id) };
}
