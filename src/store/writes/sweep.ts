import type { Context } from "../context.js";
import { type Discarded, deleteAll, deleteContents } from "./discard.js";
import { isAbandoned, type Lease } from "./leases.js";
import { refreshProperties } from "./refresh-properties.js";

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
  for (const collection of leftovers.collections) await deleteContents(context, id, collection);
  await deleteAll(context.connection, "columns", { write });
  await context.connection.write("sweep/finish", { write });
}
