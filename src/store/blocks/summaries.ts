// Each block of a large tree has summaries of its nodes, for questions that would otherwise have to read them all.
import { type NamedClade, namedClades } from "../../tree/named-clades.js";
import type { Tree } from "../../tree/tree.js";
import type { TreeRecord } from "../trees/records.js";
import type { Snapshot, TreeSnapshot } from "../trees/snapshot.js";
import { type BlockSummaries, decodeClades, encodeSummaries } from "./encoding.js";
import { readClade, rootSpan } from "./read-trees.js";

type SummaryRow = [ordinal: number, firstPre: number, nodes: number, farthest: unknown, clades: unknown];

/** As many as a server with little memory can reply with, if every node is a named clade. */
const BLOCKS_IN_PAGE = 32;

/** The blocks of a tree in order, or none if it lies within one. Without their clades, one reply holds them all. */
export async function* readSummaries(
  snapshot: Snapshot,
  { firstBlock, lastBlock }: TreeRecord,
  { withClades }: { readonly withClades: boolean },
): AsyncGenerator<SummaryRow> {
  if (firstBlock === lastBlock) return;
  const page = withClades ? BLOCKS_IN_PAGE : Number.POSITIVE_INFINITY;
  for (let from = firstBlock; from <= lastBlock; from += page) {
    const ordinals = { from: BigInt(from), to: BigInt(Math.min(from + page - 1, lastBlock)) };
    yield* (await snapshot.ask<{ blocks: SummaryRow[] }>("blocks/summaries", { ...ordinals, withClades }))
      .blocks;
  }
}

/** The named internal nodes of a tree, in preorder. Where summaries are lacking, all its names are read. */
export async function readNamedClades(snapshot: TreeSnapshot): Promise<NamedClade[]> {
  const clades: NamedClade[] = [];
  let reached = 0;
  for await (const [, firstPre, nodes, , text] of readSummaries(snapshot, snapshot.tree, {
    withClades: true,
  })) {
    if (firstPre !== reached || typeof text !== "string") break;
    for (const clade of decodeClades(text)) clades.push(clade);
    reached += nodes;
  }
  if (reached === snapshot.tree.nodes) return clades;
  return namedClades(await readClade(snapshot, rootSpan(snapshot), { names: true }));
}

/** The blocks of a tree whose summaries are not what its nodes make them, each with the right ones. */
export async function wrongSummaries(
  snapshot: Snapshot,
  record: TreeRecord,
  tree: Tree,
): Promise<(BlockSummaries & { ordinal: bigint })[]> {
  const wrong: (BlockSummaries & { ordinal: bigint })[] = [];
  for await (const [ordinal, from, nodes, farthest, clades] of readSummaries(snapshot, record, {
    withClades: true,
  })) {
    const right = encodeSummaries({ tree, from, to: Math.min(from + nodes, tree.size) });
    if (right.farthest !== farthest || right.clades !== clades)
      wrong.push({ ordinal: BigInt(ordinal), ...right });
  }
  return wrong;
}
