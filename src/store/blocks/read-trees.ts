import type { AnnotationType, AnnotationValue } from "../../tree/annotations.js";
import { Tree, type TreeProperties } from "../../tree/tree.js";
import { propertiesOf } from "../trees/records.js";
import type { Snapshot, TreeSnapshot } from "../trees/snapshot.js";
import { type Block, type BlockParts, type BlockRun, runsOf } from "./block.js";
import { readBlocks } from "./read-blocks.js";

/** The ids of a clade: its top node's, and the highest beneath it. */
export interface Span {
  readonly id: number;
  readonly last: number;
}

export function rootSpan({ tree }: TreeSnapshot): Span {
  return { id: 0, last: tree.nodes - 1 };
}

/** Gathers a clade's nodes from the blocks that hold them. */
class CladeAssembler {
  #filled = 0;
  readonly #span: Span;
  readonly #parents: Int32Array;
  readonly #lengths: Float64Array;
  readonly #supports: Float64Array;
  readonly #names: (string | null)[];
  readonly #aliases = new Map<number, readonly string[]>();
  readonly #annotations = new Map<
    string,
    { type: AnnotationType; values: (AnnotationValue | undefined)[] }
  >();

  constructor(span: Span) {
    const size = span.last - span.id + 1;
    this.#span = span;
    this.#parents = new Int32Array(size);
    this.#lengths = new Float64Array(size).fill(Number.NaN);
    this.#supports = new Float64Array(size).fill(Number.NaN);
    this.#names = new Array(size).fill(null);
  }

  get complete(): boolean {
    return this.#filled === this.#parents.length;
  }

  add(block: Block, run: BlockRun): void {
    const top = this.#span.id;
    const firstPre = Math.max(top, run.firstPre);
    const from = run.offset + firstPre - run.firstPre;
    const to = run.offset + Math.min(run.count, this.#span.last + 1 - run.firstPre);
    const shift = firstPre - top - from;
    if (block.lengths) this.#lengths.set(block.lengths.subarray(from, to), from + shift);
    if (block.supports) this.#supports.set(block.supports.subarray(from, to), from + shift);
    for (let offset = from; offset < to; offset++) {
      this.#parents[offset + shift] = offset + shift === 0 ? -1 : block.parents[offset] - top;
      if (block.taxa && block.taxa[offset] >= 0)
        this.#names[offset + shift] = block.names[block.taxa[offset]];
      const aliases = block.aliases.size > 0 && block.aliases.get(offset);
      if (aliases) this.#aliases.set(offset + shift, aliases);
    }
    for (const [name, { type, values }] of block.annotations) {
      let column = this.#annotations.get(name);
      for (let offset = from; offset < to; offset++) {
        if (values[offset] === undefined) continue;
        column ??= { type, values: new Array(this.#parents.length) };
        column.values[offset + shift] = values[offset];
      }
      if (column) this.#annotations.set(name, column);
    }
    this.#filled += to - from;
  }

  build(properties: Partial<TreeProperties>): Tree {
    const columns = {
      parents: this.#parents,
      names: this.#names,
      lengths: this.#lengths,
      supports: this.#supports,
      aliases: this.#aliases,
      annotations: this.#annotations,
    };
    return new Tree(columns, properties);
  }
}

/** The blocks that hold some nodes of one tree, each with that tree's run in it. */
export async function* readRuns(
  snapshot: TreeSnapshot,
  span: Span,
  parts: BlockParts,
): AsyncGenerator<[Block, BlockRun]> {
  let reached = span.id;
  for await (const block of readBlocks(snapshot, parts, { firstPre: span.id, lastPre: span.last })) {
    const run = [...runsOf(block)][snapshot.tree.id - block.firstTree];
    if (!run || run.firstPre > reached) break;
    reached = run.firstPre + run.count;
    yield [block, run];
  }
  if (reached <= span.last) throw await snapshot.damage();
}

/** A clade as a tree of its own, read from just the blocks that hold it. */
export async function readClade(snapshot: TreeSnapshot, span: Span, parts: BlockParts): Promise<Tree> {
  const assembler = new CladeAssembler(span);
  for await (const [block, run] of readRuns(snapshot, span, { ...parts, labels: false }))
    assembler.add(block, run);
  return assembler.build(propertiesOf(snapshot.tree));
}

/** A tree with its id, and the ordinals of the blocks that it was found in. */
export interface PlacedTree {
  readonly tree: Tree;
  readonly id: number;
  readonly firstBlock: number;
  readonly lastBlock: number;
}

export async function* readPlacedTrees(snapshot: Snapshot, parts: BlockParts): AsyncGenerator<PlacedTree> {
  let open: { assembler: CladeAssembler; id: number; firstBlock: number } | null = null;
  for await (const block of readBlocks(snapshot, parts)) {
    for (const run of runsOf(block)) {
      if (snapshot.tree && run.treeId !== snapshot.tree.id) continue;
      open ??= {
        assembler: new CladeAssembler({ id: 0, last: block.sizes[run.index] - 1 }),
        id: run.treeId,
        firstBlock: block.ordinal,
      };
      const { assembler, id, firstBlock } = open;
      if (run.treeId !== id) throw await snapshot.damage();
      assembler.add(block, run);
      if (!assembler.complete) continue;
      const tree = assembler.build({ ...block.labels?.[run.index], rooted: block.rooted[run.index] === 1 });
      yield { tree, id, firstBlock, lastBlock: block.ordinal };
      open = null;
    }
  }
  if (open) throw await snapshot.damage();
}

/** Each selected tree, whole and in order. */
export async function* readStoredTrees(snapshot: Snapshot, parts: BlockParts): AsyncGenerator<Tree> {
  for await (const { tree } of readPlacedTrees(snapshot, parts)) yield tree;
}
