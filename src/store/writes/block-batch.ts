import type { AnnotationValue } from "../../tree/annotations.js";
import type { Tree } from "../../tree/tree.js";
import { countNodes, encodeBlock, encodeColumns, encodeSummaries } from "../blocks/encoding.js";
import type { PackedBlock, Slice } from "../blocks/packer.js";
import { ANNOTATION_PREFIX, aliasKeys, indexKey } from "../graph-model.js";
import type { Parameters } from "../neo4j/connection.js";
import { attributeRecord, measureTree } from "../trees/records.js";

/** The parameters of cypher/import/block.cypher. An import's collection, trees and blocks count from its id. */
export function blockBatch(importId: number, packed: PackedBlock): Parameters {
  return { ...blockRecords(importId, packed, importId + packed.firstIndex), ...nodesBatch(importId, packed) };
}

/** The parameters of cypher/fragments/new_nodes.cypher. */
export function nodesBatch(importId: number, packed: PackedBlock): Parameters {
  const { ordinal, firstIndex, slices } = packed;
  const runs: Parameters[] = [];
  const trees: Parameters[] = [];
  let offset = 0;
  slices.forEach(({ tree, from, to }, index) => {
    const id = BigInt(importId + firstIndex + index);
    runs.push({
      tree: id,
      from: BigInt(offset),
      to: BigInt(offset + to - from - 1),
      shift: BigInt(from - offset),
    });
    if (from === 0) {
      const place = {
        id,
        collection: BigInt(importId),
        position: BigInt(firstIndex + index + 1),
        firstBlock: BigInt(ordinal),
        lastBlock: BigInt(packed.lastOrdinal),
      };
      trees.push({ root: BigInt(offset), properties: { ...place, ...treeProperties(tree) } });
    }
    offset += to - from;
  });
  return { collection: BigInt(importId), runs, trees, ...nodeLists(slices) };
}

/** The properties of a block and of its columns. */
export function blockRecords(
  collection: number,
  { ordinal, slices }: PackedBlock,
  firstTree: number,
): Parameters {
  const block = {
    id: BigInt(collection + ordinal),
    collection: BigInt(collection),
    ordinal: BigInt(ordinal),
    firstTree: BigInt(firstTree),
    firstPre: BigInt(slices[0].from),
    nodes: BigInt(countNodes(slices)),
    ...encodeBlock(slices),
    ...encodeSummaries(slices[0]),
  };
  return { block, columns: encodeColumns(slices) };
}

export function treeProperties(tree: Tree): Parameters {
  const { tips, nodes, absentLengths, ...measures } = measureTree(tree);
  const { label, rooted, weight, source } = tree;
  const counts = { tips: BigInt(tips), nodes: BigInt(nodes), absentLengths: BigInt(absentLengths) };
  return {
    label,
    rooted,
    weight,
    source: source && JSON.stringify(source),
    ...measures,
    ...counts,
    ...attributeRecord(tree.attributes),
  };
}

function nodeLists(slices: readonly Slice[]): Parameters {
  const lists = {
    /** Offsets in the batch. Null for a root, and where the parent is in an earlier batch. */
    parents: [] as (number | null)[],
    lasts: [] as number[],
    tips: [] as number[],
    depths: [] as number[],
    gaps: [] as (number | null)[],
    distances: [] as number[],
    lengths: [] as (number | null)[],
    supports: [] as (number | null)[],
    names: [] as (string | null)[],
    keys: [] as (string | null)[],
    extras: [] as [offset: number, properties: Record<string, AnnotationValue>][],
    aliases: [] as [offset: number, key: string][],
  };
  for (const { tree, from, to } of slices) {
    const { parents, names, annotations, aliases } = tree.columns;
    const { depths, distances, gaps } = tree.rootPaths;
    const shift = lists.parents.length - from;
    for (let id = from; id < to; id++) {
      const name = names[id];
      lists.parents.push(parents[id] < from ? null : parents[id] + shift);
      lists.lasts.push(tree.last(id));
      lists.tips.push(tree.tipCount(id));
      lists.depths.push(depths[id]);
      lists.gaps.push(gaps[id] || null);
      lists.distances.push(distances[id]);
      lists.lengths.push(tree.length(id));
      lists.supports.push(tree.support(id));
      lists.names.push(name);
      lists.keys.push(name === null ? null : indexKey(name));
      for (const key of aliasKeys(name, tree.aliases(id))) lists.aliases.push([id + shift, key]);
      const extras = annotations.size + aliases.size > 0 ? extraProperties(tree, id) : null;
      if (extras) lists.extras.push([id + shift, extras]);
    }
  }
  // The driver spends as long on a null as on a number, and Cypher finds null at every place of a null list.
  const unlessBlank = (list: readonly unknown[]): readonly unknown[] | null =>
    list.some((value) => value !== null) ? list : null;
  const { gaps, lengths, supports, names, keys } = lists;
  return {
    ...lists,
    gaps: unlessBlank(gaps),
    lengths: unlessBlank(lengths),
    supports: unlessBlank(supports),
    keys: unlessBlank(keys.map((key, offset) => (key === names[offset] ? null : key))),
  };
}

function extraProperties(tree: Tree, id: number): Record<string, AnnotationValue> | null {
  const entries = Object.entries(tree.annotations(id)).map(([name, value]) => [
    ANNOTATION_PREFIX + name,
    value,
  ]);
  if (tree.columns.aliases.has(id)) entries.push(["aliases", tree.aliases(id)]);
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}
