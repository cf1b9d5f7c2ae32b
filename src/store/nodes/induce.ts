import { type InduceOptions, induce } from "../../edit/induce.js";
import type { Tree } from "../../tree/tree.js";
import { EVERYTHING } from "../blocks/block.js";
import { readClade } from "../blocks/read-trees.js";
import type { Parameters } from "../neo4j/connection.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { findMrca } from "./mrca.js";
import { askNodes, type StoredNode, treeOfNodes } from "./rows.js";

/** Blocks give a node some twenty times faster than the graph, and each tip brings several nodes above it. */
const NODES_WORTH_A_TIP = 100;
const ALWAYS_WALKED = 200;

export function isFew(count: number, top: StoredNode): boolean {
  return count <= Math.max(ALWAYS_WALKED, (top.last - top.id) / NODES_WORTH_A_TIP);
}

/** Some nodes and all above them up to `top`, in preorder. Each walk stops where the one before has been. */
export function nodesOnPaths(
  snapshot: TreeSnapshot,
  ids: readonly number[],
  top: StoredNode,
  more: Parameters = {},
): Promise<StoredNode[]> {
  const sorted = [...new Set(ids)].sort((a, b) => a - b);
  const walks = sorted.map((id, index) => [id, index === 0 ? top.id - 1 : sorted[index - 1]]);
  return askNodes(snapshot, "nodes/paths", { ...more, walks });
}

/** Fetches what the answer can hold, and leaves the merging to the same function that serves trees in memory. */
export async function induceStored(
  snapshot: TreeSnapshot,
  ids: readonly number[],
  options: InduceOptions,
): Promise<Tree> {
  const top = await findMrca(snapshot, ids);
  if (isFew(ids.length, top)) {
    const chosen = new Set(ids);
    const nodes = await nodesOnPaths(snapshot, ids, top);
    const clades = outermost(nodes.filter((node) => chosen.has(node.id) && node.last > node.id));
    if (
      isFew(
        clades.reduce((sum, clade) => sum + clade.tips, ids.length),
        top,
      )
    ) {
      const all = new Map(nodes.map((node) => [node.id, node]));
      for (const { id, last } of clades) {
        const range = { from: BigInt(id), to: BigInt(last), tipsOnly: false };
        for (const node of await askNodes(snapshot, "nodes/range", range)) all.set(node.id, node);
      }
      return induce(
        treeOfNodes(
          snapshot,
          [...all.values()].sort((a, b) => a.id - b.id),
        ),
        [0],
        options,
      );
    }
  }
  const clade = await readClade(snapshot, top, EVERYTHING);
  return induce(
    clade,
    ids.map((id) => id - top.id),
    options,
  );
}

/** Of nodes in preorder, those that lie beneath none of the others. */
export function outermost(nodes: readonly StoredNode[]): StoredNode[] {
  const kept: StoredNode[] = [];
  for (const node of nodes) if (node.id > (kept.at(-1)?.last ?? -1)) kept.push(node);
  return kept;
}
