import { matchKey } from "../../tree/names.js";
import type { NodeRef } from "../../tree/node.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { findNode } from "./mrca.js";
import { namesInRange } from "./names-in-range.js";
import { nodesWithIds, type StoredNode } from "./rows.js";

export interface FindOptions {
  /** Part of a name, matched as loosely as whole names are. */
  readonly name?: string;
  /** Search only this node's clade. */
  readonly under?: NodeRef;
  readonly tipsOnly?: boolean;
  readonly limit?: number;
}

/** No index finds a substring, so names are searched in the blocks, and only the matches are fetched. */
export async function* findNodes(snapshot: TreeSnapshot, options: FindOptions): AsyncGenerator<StoredNode> {
  const span =
    options.under === undefined
      ? { id: 0, last: snapshot.tree.nodes - 1 }
      : await findNode(snapshot, options.under);
  const part = options.name === undefined ? null : matchKey(options.name);
  let wanted = options.limit ?? Number.POSITIVE_INFINITY;
  for await (const entries of namesInRange(snapshot, span)) {
    const ids = entries
      .filter(
        ({ name, isTip }) =>
          (isTip || !options.tipsOnly) && (part === null || (name !== null && matchKey(name).includes(part))),
      )
      .slice(0, wanted)
      .map(({ id }) => id);
    yield* nodesWithIds(snapshot, ids);
    wanted -= ids.length;
    if (wanted === 0) return;
  }
}
