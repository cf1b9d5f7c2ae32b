import type { NodeRef, TreeNode } from "../../tree/node.js";
import { levelOrder, postorder, preorder } from "../../tree/traversal.js";
import { readClade } from "../blocks/read-trees.js";
import { findNode } from "../nodes/mrca.js";
import { nodesWithIds, publicNode } from "../nodes/rows.js";
import type { TraverseOptions } from "../nodes/traverse.js";
import type { TreeSnapshot } from "../trees/snapshot.js";

export interface TraversalPage extends TraverseOptions {
  readonly offset: number;
  readonly limit: number;
}

/** A stretch from the middle of a traversal. The nodes before it are counted in the bare shape, and not fetched. */
export async function traversalPage(
  snapshot: TreeSnapshot,
  from: NodeRef,
  { order, tipsOnly, maxDepth = Infinity, offset, limit }: TraversalPage,
): Promise<TreeNode[]> {
  const top = await findNode(snapshot, from);
  const shape = await readClade(snapshot, top, {});
  const walk = order === "post" ? postorder : order === "level" ? levelOrder : preorder;
  const ids: number[] = [];
  let position = 0;
  for (const place of walk(shape)) {
    if (shape.depth(place) > maxDepth || (tipsOnly && !shape.isTip(place))) continue;
    if (position++ >= offset && ids.push(top.id + place) === limit) break;
  }
  const nodes: TreeNode[] = [];
  for await (const node of nodesWithIds(snapshot, ids)) nodes.push(publicNode(node));
  return nodes;
}
