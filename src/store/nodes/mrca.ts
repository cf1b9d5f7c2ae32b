import type { LookupOptions } from "../../tree/lookup.js";
import type { NodeRef } from "../../tree/node.js";
import { requireSomeNodes } from "../../tree/paths.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import {
  type CandidateRow,
  chooseNodes,
  groupCandidates,
  isNodeId,
  KEYS_IN_QUERY,
  keysOf,
  resolveNodes,
} from "./resolve.js";
import { decodeNodes, type NodeRow, type StoredNode } from "./rows.js";

interface Answer {
  readonly candidates: CandidateRow[];
  readonly low: number;
  readonly high: number;
  readonly nodes: NodeRow[];
}

/** The lowest and highest of some ids. Of none, bounds that any id replaces. */
function bounds({ tree }: TreeSnapshot, ids: readonly number[]): { low: number; high: number } {
  return {
    low: ids.reduce((a, b) => Math.min(a, b), tree.nodes),
    high: ids.reduce((a, b) => Math.max(a, b), -1),
  };
}

function ask(snapshot: TreeSnapshot, keys: readonly string[], ids: readonly number[]): Promise<Answer> {
  const { low, high } = bounds(snapshot, ids);
  return snapshot.ask<Answer>("nodes/mrca", { keys, low: BigInt(low), high: BigInt(high) });
}

/** One round trip, unless a name also matched a node that was not meant. */
export async function findMrca(
  snapshot: TreeSnapshot,
  refs: readonly NodeRef[],
  options: LookupOptions = {},
): Promise<StoredNode> {
  requireSomeNodes(refs.length);
  const keys = keysOf(refs);
  if (keys.length > KEYS_IN_QUERY) return findMrca(snapshot, await resolveNodes(snapshot, refs, options));

  let answer = await ask(
    snapshot,
    keys,
    refs.filter((ref) => isNodeId(snapshot, ref)),
  );
  const ids = await chooseNodes(snapshot, refs, groupCandidates(answer.candidates), options);
  const { low, high } = bounds(snapshot, ids);
  if (low !== answer.low || high !== answer.high) answer = await ask(snapshot, [], ids);
  const [node] = await decodeNodes(snapshot, answer.nodes);
  if (!node) throw await snapshot.damage();
  return node;
}

export function findNode(snapshot: TreeSnapshot, ref: NodeRef): Promise<StoredNode> {
  return findMrca(snapshot, [ref]);
}
