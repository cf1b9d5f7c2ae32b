import { ConnectionError, DatabaseError } from "../../errors.js";
import { wrongFarthest } from "../blocks/farthest.js";
import { readClade, rootSpan } from "../blocks/read-trees.js";
import type { Connection } from "../neo4j/connection.js";
import type { StoredTree } from "../trees/records.js";
import { Snapshot } from "../trees/snapshot.js";

/** Gives the blocks of large trees the `farthest` that format 1 lacks. It reads only blocks, and changes no node. */
export async function addFarthest(connection: Connection): Promise<void> {
  const context = { connection, located: new Map(), notify: () => {}, report: () => {} };
  for (const stored of await connection.write<StoredTree>("migrations/large_trees")) {
    const snapshot = new Snapshot(context, stored);
    try {
      const tree = await readClade(snapshot, rootSpan(snapshot), { lengths: true });
      const blocks = await wrongFarthest(snapshot, stored.tree, tree);
      await connection.write("migrations/set_farthest", { collection: BigInt(stored.collection.id), blocks });
    } catch (error) {
      // A damaged tree must not keep the store shut, since its repair needs it open. That adds what is left out here.
      if (error instanceof ConnectionError || (error instanceof DatabaseError && error.code !== "damage"))
        throw error;
    }
  }
}
