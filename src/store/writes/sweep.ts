import { DatabaseError } from "../../errors.js";
import { nodesInBatch } from "../batches.js";
import type { Context } from "../context.js";
import { ID_SPAN } from "../graph-model.js";
import type { Parameters } from "../neo4j/connection.js";
import type { CollectionRecord } from "../trees/records.js";
import { isAbandoned, type Lease } from "./leases.js";
import { refreshProperties } from "./refresh-properties.js";

const AT_A_TIME = { nodes: 10_000, trees: 10_000, blocks: 16, columns: 4 };

interface Discarded extends Pick<CollectionRecord, "id" | "imports" | "nodes" | "widestValue"> {
  readonly annotationCounts: readonly number[] | null;
}

interface Leftovers {
  /** A collection whose annotations the write changed. */
  readonly refreshes: number | null;
  readonly collections: readonly Discarded[];
}

/** Sweeps up after writers that have died, and gives their leases. */
export async function sweepAbandoned(context: Context): Promise<Lease[]> {
  const abandoned = (await context.connection.write<Lease>("writes/list")).filter(isAbandoned);
  if (abandoned.length > 0) context.notify("Clearing up after a write that was interrupted.");
  for (const { id } of abandoned) await sweep(context, id);
  return abandoned;
}

/** Ends a write: finishes what it published, and deletes what it owns. It can be stopped and run again. */
export async function sweep(context: Context, id: number): Promise<void> {
  const write = BigInt(id);
  const [leftovers] = await context.connection.write<Leftovers>("sweep/close", { write });
  if (!leftovers) return;
  if (leftovers.refreshes !== null) await refreshProperties(context, leftovers.refreshes);

  for (const { id, imports, nodes, widestValue, annotationCounts } of leftovers.collections) {
    const limit = nodesInBatch(AT_A_TIME.nodes, widestValue, annotationCounts);
    let done = 0;
    for (const first of imports) {
      const trees = { write, firstTree: BigInt(first), lastTree: BigInt(first + ID_SPAN - 1) };
      await deleteAll(context, "nodes", trees, limit, (deleted) => {
        done += deleted;
        context.report({ task: "Deleting", done, total: Math.max(nodes, done), unit: "nodes" });
      });
    }
    await deleteAll(context, "trees", { write, collection: BigInt(id) });
    await deleteAll(context, "blocks", { write, collection: BigInt(id) });
  }
  await deleteAll(context, "columns", { write });
  await context.connection.write("sweep/finish", { write });
}

async function deleteAll(
  { connection }: Context,
  kind: keyof typeof AT_A_TIME,
  parameters: Parameters,
  most = AT_A_TIME[kind],
  onDeleted?: (count: number) => void,
): Promise<void> {
  for (let limit = most; ; ) {
    try {
      const [row] = await connection.write<{ deleted: number }>(`sweep/${kind}`, {
        ...parameters,
        limit: BigInt(limit),
      });
      if (row?.deleted) onDeleted?.(row.deleted);
      if (!row || row.deleted < limit) return;
    } catch (error) {
      // Many annotations on each node can outweigh the widest one.
      if (!(error instanceof DatabaseError && /Memory/.test(error.code)) || limit === 1) throw error;
      limit = Math.ceil(limit / 8);
    }
  }
}
