import { ConnectionError, DatabaseError } from "../../errors.js";
import { batchByWeight } from "../batches.js";
import { readClade, rootSpan } from "../blocks/read-trees.js";
import { wrongSummaries } from "../blocks/summaries.js";
import type { Connection } from "../neo4j/connection.js";
import type { StoredTree } from "../trees/records.js";
import { Snapshot } from "../trees/snapshot.js";

/** Gives the blocks of large trees the summaries that format 1 lacks. It reads only blocks, and changes no node. */
export async function addSummaries(connection: Connection): Promise<void> {
  const context = { connection, located: new Map(), notify: () => {}, report: () => {} };
  for (const stored of await connection.write<StoredTree>("migrations/large_trees")) {
    const snapshot = new Snapshot(context, stored);
    try {
      const tree = await readClade(snapshot, rootSpan(snapshot), { lengths: true, names: true });
      const collection = BigInt(stored.collection.id);
      const wrong = await wrongSummaries(snapshot, stored.tree, tree);
      for (const blocks of batchByWeight(wrong, ({ clades }) => clades?.length ?? 0))
        await connection.write("migrations/set_summaries", { collection, blocks });
    } catch (error) {
      // A damaged tree must not keep the store shut, since its repair needs it open. That adds what is left out here.
      if (error instanceof ConnectionError || (error instanceof DatabaseError && error.code !== "damage"))
        throw error;
    }
  }
}
