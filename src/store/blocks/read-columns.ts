import { type AnnotationColumn, type AnnotationValue, widenValue } from "../../tree/annotations.js";
import { batchByWeight } from "../batches.js";
import { catalogueOf } from "../trees/records.js";
import type { Snapshot } from "../trees/snapshot.js";
import { decodeColumn } from "./encoding.js";

type ColumnId = [id: string, bytes: number];
type ColumnRow = [id: string, name: string, data: string];

/** A block, with the columns of it that are to be read. */
export interface ColumnOwner {
  readonly nodes: number;
  readonly columns: readonly ColumnId[];
}

const bytesOf = ([, bytes]: ColumnId): number => bytes;

/** Each block with its annotations. Light blocks share a query, and the next is on its way while they are used. */
export async function* withColumns<Owner extends ColumnOwner>(
  snapshot: Snapshot,
  blocks: readonly Owner[],
): AsyncGenerator<[Owner, Map<string, AnnotationColumn>]> {
  const batches = [
    ...batchByWeight(
      blocks.flatMap(({ columns }) => columns),
      bytesOf,
    ),
  ];
  const fetchNext = (): Promise<{ columns: ColumnRow[] }> | undefined => {
    const ids = batches.shift()?.map(([id]) => id);
    const reply = ids && snapshot.ask<{ columns: ColumnRow[] }>("blocks/columns", { ids });
    // A reader that leaves early never awaits it.
    reply?.catch(() => {});
    return reply;
  };
  let next = fetchNext();
  const fetched = new Map<string, ColumnRow>();
  for (const block of blocks) {
    const rows: ColumnRow[] = [];
    for (const [id] of block.columns) {
      if (fetched.size === 0 && next) {
        for (const row of (await next).columns) fetched.set(row[0], row);
        next = fetchNext();
      }
      const row = fetched.get(id);
      if (!row) throw await snapshot.damage();
      fetched.delete(id);
      rows.push(row);
    }
    yield [block, decodeColumns(snapshot, rows, block.nodes)];
  }
}

/** Values come in the type that the catalogue has now, which a later import may have widened. */
function decodeColumns(
  snapshot: Snapshot,
  rows: readonly ColumnRow[],
  nodes: number,
): Map<string, AnnotationColumn> {
  const annotations = new Map<string, AnnotationColumn>();
  if (rows.length === 0) return annotations;
  for (const { name, type } of catalogueOf(snapshot.collection)) {
    const own = rows.filter((row) => row[1] === name);
    if (own.length === 0) continue;
    const values = new Array<AnnotationValue | undefined>(nodes);
    for (const [, , data] of own) {
      const [offsets, given] = decodeColumn(data);
      for (let at = 0; at < offsets.length; at++) values[offsets[at]] = widenValue(given[at], type);
    }
    annotations.set(name, { type, values });
  }
  return annotations;
}
