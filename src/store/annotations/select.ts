import { checkFilter, equatesNames, type Filter, testsOf } from "../../filter/check.js";
import { applyFilter } from "../../filter/evaluate.js";
import type { BuiltIn } from "../../filter/fields.js";
import { taxonKey } from "../../names/keys.js";
import { readClade, rootSpan, type Span } from "../blocks/read-trees.js";
import { indexKey } from "../graph-model.js";
import { catalogueOf } from "../trees/records.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { compileFilter, type NodeFilter } from "./compile-filter.js";

/** Windows of ids grow, so that a search for the first few matches ends early and a whole one takes few trips. */
const FIRST_WINDOW = 16_384;
const LARGEST_WINDOW = 262_144;

/** The ids in a clade that a filter is true of, in order and some at a time. */
export async function* selectStored(
  snapshot: TreeSnapshot,
  where: string,
  span: Span,
  tipsOnly: boolean,
): AsyncGenerator<number[]> {
  const filter = checkFilter(where, catalogueOf(snapshot.collection));
  if (!graphCanAnswer(snapshot, filter))
    return yield await selectInBlocks(snapshot, filter, span.id, tipsOnly);
  const { clause, parameters } = compileFilter(filter);
  const query = { name: "annotations/select", clauses: { filter: clause } };
  for (let from = span.id, size = FIRST_WINDOW; from <= span.last; from += size, size = LARGEST_WINDOW) {
    const window = { from: BigInt(from), to: BigInt(Math.min(span.last, from + size - 1)), tipsOnly };
    const { ids } = await snapshot.ask<{ ids: number[] }>(query, { ...parameters, ...window });
    yield ids.sort((a, b) => a - b);
  }
}

export async function selectAllStored(...request: Parameters<typeof selectStored>): Promise<number[]> {
  const windows: number[][] = [];
  for await (const ids of selectStored(...request)) windows.push(ids);
  return windows.flat();
}

/** A filter on tips as a clause for another query. */
export async function tipFilter(snapshot: TreeSnapshot, where: string): Promise<NodeFilter> {
  const filter = checkFilter(where, catalogueOf(snapshot.collection));
  if (graphCanAnswer(snapshot, filter)) return compileFilter(filter);
  // A byte for each node is quicker to send, and to test, than a list of ids.
  const chosen = new Int8Array(snapshot.tree.nodes);
  for (const id of await selectInBlocks(snapshot, filter, 0, true)) chosen[id] = 1;
  return { clause: "$chosen[n.pre] = 1", parameters: { chosen } };
}

/** The nodes' properties lag behind the blocks just after a change, and hold only the start of a long name's key. */
function graphCanAnswer({ collection }: TreeSnapshot, filter: Filter): boolean {
  return testsOf(filter).every((test) => {
    if (!test.field.builtIn) return !collection.stale;
    return !equatesNames(test) || test.values.every((name) => hasWholeKey(String(name)));
  });
}

/** Whether the index has room to spare for a name, so that no longer one can share its key. */
function hasWholeKey(name: string): boolean {
  const longer = `${taxonKey(name)}.`;
  return indexKey(longer) === longer;
}

/** Depths and distances count from the root, so the whole tree is read, though only the parts that are tested. */
async function selectInBlocks(
  snapshot: TreeSnapshot,
  filter: Filter,
  under: number,
  tipsOnly: boolean,
): Promise<number[]> {
  const fields = testsOf(filter).map(({ field }) => field);
  const uses = (name: BuiltIn): boolean => fields.some((field) => field.builtIn && field.name === name);
  const tree = await readClade(snapshot, rootSpan(snapshot), {
    names: uses("name"),
    lengths: uses("length") || uses("distance"),
    supports: uses("support"),
    annotations: fields.filter(({ builtIn }) => !builtIn).map(({ name }) => name),
  });
  return applyFilter(tree, filter, { under, tipsOnly });
}
