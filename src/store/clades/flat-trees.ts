import type { FlatTree } from "../../clades/scan/flat-tree.js";
import type { Needs } from "../../clades/scan/scan.js";
import type { Block } from "../blocks/block.js";
import { readBlocks } from "../blocks/read-blocks.js";
import type { Snapshot } from "../trees/snapshot.js";

const NO_ALIASES: FlatTree["aliases"] = new Map();
const BLANKS_IN_BATCH = 4096;

/** The selected trees, a block's worth at a time. A tree that spans blocks comes alone, once it is whole. */
export async function* readFlatTrees(
  snapshot: Snapshot,
  { lengths, supports }: Needs,
): AsyncGenerator<FlatTree[]> {
  const { collection, tree } = snapshot;
  let position = tree?.position ?? 1;
  let slices: Block[] = [];
  for await (const part of readBlocks(snapshot, { names: true, lengths, supports })) {
    slices.push(part);
    if (part.firstPre + part.nodes < part.sizes[0]) continue;
    const block = slices.length === 1 ? part : joinSlices(slices);
    const skipped = tree ? tree.id - block.firstTree : 0;
    const trees = treesOf(block, collection.name, position - skipped);
    slices = [];
    position += trees.length;
    yield tree ? [trees[skipped]] : trees;
  }
  if (slices.length > 0) throw await snapshot.damage();
}

/** Stands in for each selected tree, when none holds a taxon that is asked about. */
export function* blankTrees({ collection, tree }: Snapshot): Generator<FlatTree[]> {
  const nothing = Int32Array.of(-1);
  const names: string[] = [];
  const last = tree?.position ?? collection.trees;
  for (let first = tree?.position ?? 1; first <= last; first += BLANKS_IN_BATCH) {
    yield Array.from({ length: Math.min(BLANKS_IN_BATCH, last + 1 - first) }, (_, index) => ({
      origin: collection.name,
      position: first + index,
      size: 1,
      rooted: true,
      parents: nothing,
      nameIds: nothing,
      names,
      aliases: NO_ALIASES,
      lengths: null,
      supports: null,
    }));
  }
}

function treesOf(block: Block, origin: string, firstPosition: number): FlatTree[] {
  const { sizes, parents, names, lengths, supports } = block;
  const trees: FlatTree[] = [];
  for (let index = 0, from = 0; index < sizes.length; from += sizes[index++]) {
    const to = from + sizes[index];
    trees.push({
      origin,
      position: firstPosition + index,
      size: sizes[index],
      rooted: block.rooted[index] === 1,
      parents: parents.subarray(from, to),
      nameIds: (block.taxa as Int32Array).subarray(from, to),
      names,
      aliases: block.aliases.size === 0 ? NO_ALIASES : aliasesWithin(block, from, to),
      lengths: lengths?.subarray(from, to) ?? null,
      supports: supports?.subarray(from, to) ?? null,
    });
  }
  return trees;
}

function aliasesWithin({ aliases, nodes }: Block, from: number, to: number): FlatTree["aliases"] {
  if (to - from === nodes) return aliases;
  const own = new Map<number, readonly string[]>();
  for (let offset = from; offset < to; offset++) {
    const spellings = aliases.get(offset);
    if (spellings) own.set(offset - from, spellings);
  }
  return own;
}

/** The slices of one tree as a single block. */
function joinSlices(slices: readonly Block[]): Block {
  const [nodes] = slices[0].sizes;
  const parents = new Int32Array(nodes);
  const taxa = new Int32Array(nodes);
  const names: string[] = [];
  const aliases = new Map<number, readonly string[]>();
  for (const slice of slices) {
    const own = slice.taxa as Int32Array;
    parents.set(slice.parents, slice.firstPre);
    for (let offset = 0; offset < slice.nodes; offset++)
      taxa[slice.firstPre + offset] = own[offset] < 0 ? -1 : names.length + own[offset];
    for (const name of slice.names) names.push(name);
    for (const [offset, spellings] of slice.aliases) aliases.set(slice.firstPre + offset, spellings);
  }
  const join = (part: "lengths" | "supports"): Float64Array | null => {
    if (slices.every((slice) => slice[part] === null)) return null;
    const values = new Float64Array(nodes).fill(Number.NaN);
    for (const slice of slices) values.set(slice[part] ?? [], slice.firstPre);
    return values;
  };
  return {
    ...slices[0],
    nodes,
    parents,
    taxa,
    names,
    aliases,
    lengths: join("lengths"),
    supports: join("supports"),
  };
}
