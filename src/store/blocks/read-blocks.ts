import type { Snapshot } from "../trees/snapshot.js";
import type { Block, BlockParts } from "./block.js";
import { decodeBlock, type StoredBlock } from "./encoding.js";
import { type ColumnOwner, withColumns } from "./read-columns.js";

/** The first page is small, so that work starts soon. Later ones are larger where blocks prove light. */
const NODES_IN_PAGE = { first: 32_768, most: 262_144 };
const CHARACTERS_IN_PAGE = 1_200_000;
const MOST_BLOCKS_IN_PAGE = 512;
const LAST_PRE = 2 ** 31 - 1;

/** Which blocks of a selection to read. */
export interface BlockRange {
  /** Only those that hold nodes with these preorder numbers. */
  readonly firstPre?: number;
  readonly lastPre?: number;
  /** Only the block at this place in the collection. */
  readonly ordinal?: number;
}

type BlockRow = StoredBlock & ColumnOwner;

/** The order of the values in cypher/blocks/page.cypher. */
const FIELDS = [
  "id",
  "ordinal",
  "firstTree",
  "firstPre",
  "nodes",
  "sizes",
  "rooted",
  "parents",
  "taxa",
  "names",
  "aliases",
  "lengths",
  "supports",
  "labels",
  "columns",
] as const satisfies readonly (keyof BlockRow)[];

function nameFields(values: readonly unknown[]): BlockRow {
  return Object.fromEntries(FIELDS.map((field, index) => [field, values[index]])) as unknown as BlockRow;
}

/** The blocks of a collection or a tree, in order. Memory holds the page in hand and the one on its way. */
export async function* readBlocks(
  snapshot: Snapshot,
  parts: BlockParts,
  range: BlockRange = {},
): AsyncGenerator<Block> {
  const { collection, tree } = snapshot;
  const last = range.ordinal ?? tree?.lastBlock ?? collection.blocks - 1;
  const blocksFor = (nodes: number): number =>
    Math.min(Math.ceil((nodes * collection.blocks) / collection.nodes), MOST_BLOCKS_IN_PAGE);
  let limit = blocksFor(NODES_IN_PAGE.first);
  const parameters = {
    names: parts.names === true,
    lengths: parts.lengths === true,
    supports: parts.supports === true,
    labels: parts.labels === true,
    annotations: parts.annotations === "all" ? collection.annotationNames : (parts.annotations ?? []),
    to: BigInt(last),
    firstPre: BigInt(range.firstPre ?? 0),
    lastPre: BigInt(range.lastPre ?? LAST_PRE),
  };
  const fetchPage = (from: number): Promise<BlockRow[]> => {
    const page = snapshot
      .ask<{ rows: unknown[][] }>("blocks/page", { ...parameters, from: BigInt(from), limit: BigInt(limit) })
      .then(({ rows }) => rows.map(nameFields));
    // A reader that leaves early never awaits the page that was fetched ahead.
    page.catch(() => {});
    return page;
  };

  let expected = range.ordinal ?? tree?.firstBlock ?? 0;
  const wantsEvery = range.firstPre === undefined && range.lastPre === undefined;
  for (let page: ReturnType<typeof fetchPage> | null = fetchPage(expected); page; ) {
    const blocks: BlockRow[] = await page;
    const next = (blocks.at(-1)?.ordinal ?? last) + 1;
    page = null;
    if (blocks.length === limit && next <= last) {
      limit = Math.min(
        Math.ceil((limit * CHARACTERS_IN_PAGE) / countCharacters(blocks)),
        blocksFor(NODES_IN_PAGE.most),
      );
      page = fetchPage(next);
    }
    for await (const [row, annotations] of withColumns(snapshot, blocks)) {
      if (wantsEvery && row.ordinal !== expected++) throw await snapshot.damage();
      yield decodeBlock(row, annotations);
    }
  }
  if (wantsEvery && expected <= last) throw await snapshot.damage();
}

function countCharacters(blocks: readonly BlockRow[]): number {
  return blocks
    .flatMap((block) => Object.values(block))
    .reduce<number>((sum, part) => sum + (typeof part === "string" ? part.length : 0), 0);
}
