import type { FindOptions } from "../../nodes/find.js";
import { nameTests } from "../../nodes/find.js";
import type { NodeRef } from "../../tree/node.js";
import { selectAllStored, selectStored } from "../annotations/select.js";
import type { Span } from "../blocks/read-trees.js";
import { rootSpan } from "../blocks/read-trees.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { isBetterFromBlocks, nodesFromBlocks } from "./from-blocks.js";
import { findNode } from "./mrca.js";
import { namesInRange } from "./names-in-range.js";
import { pagesWithIds, type StoredNode } from "./rows.js";

/** A node's clade, or else the whole tree. */
export async function spanUnder(snapshot: TreeSnapshot, under: NodeRef | undefined): Promise<Span> {
  return under === undefined ? rootSpan(snapshot) : findNode(snapshot, under);
}

/** The ids are found first, and only the matches are fetched. */
export async function* findNodes(snapshot: TreeSnapshot, options: FindOptions): AsyncGenerator<StoredNode[]> {
  let unwanted = options.offset ?? 0;
  let wanted = options.limit ?? Number.POSITIVE_INFINITY;
  for await (const found of findIds(snapshot, options)) {
    const ids = found.slice(unwanted, unwanted + wanted);
    unwanted = Math.max(0, unwanted - found.length);
    yield* fetchMatches(snapshot, ids);
    wanted -= ids.length;
    if (wanted === 0) return;
  }
}

/** The ids must ascend. */
async function* fetchMatches(snapshot: TreeSnapshot, ids: readonly number[]): AsyncGenerator<StoredNode[]> {
  const span = { id: ids[0], last: ids[ids.length - 1] };
  if (!isBetterFromBlocks(snapshot, ids.length, span)) return yield* pagesWithIds(snapshot, ids);
  const matches = new Set(ids);
  yield* nodesFromBlocks(snapshot, span, (id) => matches.has(id));
}

async function* findIds(snapshot: TreeSnapshot, options: FindOptions): AsyncGenerator<number[]> {
  const { where, tipsOnly = false } = options;
  const tests = await nameTests(options);
  const span = await spanUnder(snapshot, options.under);
  if (where !== undefined && tests.length === 0) return yield* selectStored(snapshot, where, span, tipsOnly);
  const passed = where === undefined ? null : new Set(await selectAllStored(snapshot, where, span, tipsOnly));
  // No index finds a substring, so names are searched in the blocks.
  for await (const entries of namesInRange(snapshot, span)) {
    yield entries
      .filter(({ id, isTip }) => (isTip || !tipsOnly) && (passed?.has(id) ?? true))
      .filter(({ name }) => tests.every((test) => name !== null && test(name)))
      .map(({ id }) => id);
  }
}
