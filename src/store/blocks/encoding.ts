import type { AnnotationColumn, AnnotationType, AnnotationValue } from "../../tree/annotations.js";
import { type NamedClade, namedClades } from "../../tree/named-clades.js";
import { batchByWeight, weighValue } from "../batches.js";
import type { Block, TreeLabels } from "./block.js";
import type { Slice } from "./packer.js";

// Arrays are little-endian and in base64, because the driver decodes text many times faster than bytes.

/** The properties of a `Block` node that hold its nodes. */
export interface BlockContent {
  readonly sizes: string;
  readonly rooted: string;
  readonly labels: string | null;
  readonly parents: string;
  readonly taxa: string | null;
  readonly names: string | null;
  readonly aliases: string | null;
  readonly lengths: string | null;
  readonly supports: string | null;
}

export type StoredBlock = BlockContent & Pick<Block, "id" | "ordinal" | "firstTree" | "firstPre" | "nodes">;

/** The properties of a `PhylostoreColumn` node: some of a block's values for one annotation. */
export interface ColumnChunk {
  readonly name: string;
  readonly type: AnnotationType;
  readonly bytes: bigint;
  /** JSON: a list of offsets in the block, and a list of the values at them. */
  readonly data: string;
}

function encodeArray(array: ArrayBufferView): string {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("base64");
}

function decodeArray(text: string): ArrayBuffer {
  const buffer = new ArrayBuffer(Buffer.byteLength(text, "base64"));
  Buffer.from(buffer).write(text, "base64");
  return buffer;
}

/** In 8, 16 or 32 bits, whichever holds them all. None is below -1. Small trees then scan in under half the bytes. */
function encodeIntegers(values: Int32Array): string {
  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  return encodeArray(
    largest < 2 ** 7 ? new Int8Array(values) : largest < 2 ** 15 ? new Int16Array(values) : values,
  );
}

function decodeIntegers(text: string, count: number): Int32Array {
  const buffer = decodeArray(text);
  if (buffer.byteLength === count) return new Int32Array(new Int8Array(buffer));
  return new Int32Array(buffer.byteLength === 2 * count ? new Int16Array(buffer) : buffer);
}

/** JSON.parse interns every short string, which is slow. Where nothing is escaped, no name holds a quote. */
function decodeNames(json: string): string[] {
  return json === "[]" || json.includes("\\") ? JSON.parse(json) : json.slice(2, -2).split('","');
}

export function encodeLabels(trees: readonly TreeLabels[]): string {
  return JSON.stringify(
    trees.map(({ label, weight, source, attributes = {} }) =>
      Object.keys(attributes).length > 0 ? { label, weight, source, attributes } : { label, weight, source },
    ),
  );
}

export function countNodes(slices: readonly Slice[]): number {
  return slices.reduce((sum, { from, to }) => sum + to - from, 0);
}

export function encodeBlock(slices: readonly Slice[]): BlockContent {
  const size = countNodes(slices);
  const parents = new Int32Array(size);
  const taxa = new Int32Array(size);
  const lengths = new Float64Array(size);
  const supports = new Float64Array(size);
  const numbers = new Map<string, number>();
  const aliases: [number, readonly string[]][] = [];
  let offset = 0;
  for (const { tree, from, to } of slices) {
    const { columns } = tree;
    parents.set(columns.parents.subarray(from, to), offset);
    lengths.set(columns.lengths.subarray(from, to), offset);
    supports.set(columns.supports.subarray(from, to), offset);
    for (let id = from; id < to; id++, offset++) {
      const name = columns.names[id];
      if (name !== null && !numbers.has(name)) numbers.set(name, numbers.size);
      taxa[offset] = name === null ? -1 : (numbers.get(name) as number);
      if (columns.aliases.has(id)) aliases.push([offset, tree.aliases(id)]);
    }
  }
  const trees = slices.map(({ tree }) => tree);
  return {
    sizes: encodeArray(Int32Array.from(trees, (tree) => tree.size)),
    rooted: encodeArray(Uint8Array.from(trees, (tree) => Number(tree.rooted))),
    labels: encodeLabels(trees),
    parents: encodeIntegers(parents),
    taxa: encodeIntegers(taxa),
    names: JSON.stringify([...numbers.keys()]),
    aliases: aliases.length > 0 ? JSON.stringify(aliases) : null,
    lengths: lengths.every(Number.isNaN) ? null : encodeArray(lengths),
    supports: supports.every(Number.isNaN) ? null : encodeArray(supports),
  };
}

export const NODES_IN_RUN = 128;

/** The properties that only the blocks of a large tree have. */
export interface BlockSummaries {
  readonly farthest: string | null;
  readonly clades: string | null;
}

export function encodeSummaries(slice: Slice): BlockSummaries {
  const { tree, from, to } = slice;
  if (to - from === tree.size) return { farthest: null, clades: null };
  const clades = namedClades(tree, from, to);
  return {
    farthest: encodeFarthest(slice),
    clades: JSON.stringify([clades.map(({ id }) => id), clades.map(({ name }) => name)]),
  };
}

export function decodeClades(text: string): NamedClade[] {
  const [ids, names]: [number[], string[]] = JSON.parse(text);
  return ids.map((id, at) => ({ id, name: names[at] }));
}

/** For each run of a slice's nodes, the distance of its farthest tip, or -Infinity. */
function encodeFarthest({ tree, from, to }: Slice): string {
  const { distances } = tree.rootPaths;
  const farthest = new Float64Array(Math.ceil((to - from) / NODES_IN_RUN)).fill(Number.NEGATIVE_INFINITY);
  for (let id = from; id < to; id++) {
    const run = Math.floor((id - from) / NODES_IN_RUN);
    if (tree.isTip(id)) farthest[run] = Math.max(farthest[run], distances[id]);
  }
  return encodeArray(farthest);
}

export function decodeFarthest(text: string): Float64Array {
  return new Float64Array(decodeArray(text));
}

export function decodeBlock(stored: StoredBlock, annotations: ReadonlyMap<string, AnnotationColumn>): Block {
  const { id, ordinal, firstTree, firstPre, nodes, labels, taxa, names, aliases, lengths, supports } = stored;
  return {
    id,
    ordinal,
    firstTree,
    firstPre,
    nodes,
    sizes: new Int32Array(decodeArray(stored.sizes)),
    rooted: new Uint8Array(decodeArray(stored.rooted)),
    labels: labels === null ? null : JSON.parse(labels),
    parents: decodeIntegers(stored.parents, nodes),
    taxa: taxa === null ? null : decodeIntegers(taxa, nodes),
    names: names === null ? [] : decodeNames(names),
    aliases: new Map(aliases === null ? [] : JSON.parse(aliases)),
    lengths: lengths === null ? null : new Float64Array(decodeArray(lengths)),
    supports: supports === null ? null : new Float64Array(decodeArray(supports)),
    annotations,
  };
}

export type ColumnEntry = readonly [offset: number, value: AnnotationValue];

export function encodeColumn(
  name: string,
  type: AnnotationType,
  entries: Iterable<ColumnEntry>,
): ColumnChunk[] {
  return [...batchByWeight(entries, ([, value]) => weighValue(value))].map((batch) => {
    const data = JSON.stringify([batch.map(([offset]) => offset), batch.map(([, value]) => value)]);
    return { name, type, bytes: BigInt(data.length), data };
  });
}

export function decodeColumn(data: string): [offsets: number[], values: AnnotationValue[]] {
  return JSON.parse(data);
}

/** The annotations of a block's nodes. Trees that differ in an annotation's type keep theirs, in separate chunks. */
export function encodeColumns(slices: readonly Slice[]): ColumnChunk[] {
  const groups = new Map<string, { name: string; type: AnnotationType; entries: ColumnEntry[] }>();
  let start = 0;
  for (const { tree, from, to } of slices) {
    for (const [name, { type, values }] of tree.columns.annotations) {
      const group = groups.get(`${type} ${name}`) ?? { name, type, entries: [] };
      groups.set(`${type} ${name}`, group);
      for (let id = from; id < to; id++) {
        const value = values[id];
        if (value !== undefined) group.entries.push([start + id - from, value]);
      }
    }
    start += to - from;
  }
  return [...groups.values()].flatMap(({ name, type, entries }) => encodeColumn(name, type, entries));
}
