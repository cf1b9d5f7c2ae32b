import type { Span } from "../blocks/read-trees.js";
import type { Parameters } from "../neo4j/connection.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { askNodes, type StoredNode } from "./rows.js";

/** Blocks give a node some twenty times faster than the graph, and each tip brings several nodes above it. */
const NODES_WORTH_A_TIP = 100;
const ALWAYS_WALKED = 200;

/** Whether walking up from so many tips costs less than reading their clade from the blocks. */
export function isFew(count: number, top: Span): boolean {
  return count <= Math.max(ALWAYS_WALKED, (top.last - top.id) / NODES_WORTH_A_TIP);
}

/** The $walks that visit some nodes and all above them up to `top`. Each stops where the one before has been. */
export function walksUpTo(top: Span, ids: readonly number[]): [start: number, stop: number][] {
  const sorted = [...new Set(ids)].sort((a, b) => a - b);
  return sorted.map((id, index) => [id, index === 0 ? top.id - 1 : sorted[index - 1]]);
}

/** Some nodes and all above them up to `top`, in preorder. */
export function nodesOnPaths(
  snapshot: TreeSnapshot,
  ids: readonly number[],
  top: Span,
  more: Parameters = {},
): Promise<StoredNode[]> {
  return askNodes(snapshot, "nodes/paths", { ...more, walks: walksUpTo(top, ids) });
}

/** Of nodes in preorder, those that lie beneath none of the others. */
export function outermost<Clade extends Span>(nodes: readonly Clade[]): Clade[] {
  const kept: Clade[] = [];
  for (const node of nodes) if (node.id > (kept.at(-1)?.last ?? -1)) kept.push(node);
  return kept;
}
