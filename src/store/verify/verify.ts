import { NotFoundError } from "../../errors.js";
import type { Context } from "../context.js";
import { checkCollectionName } from "../references.js";
import { listCollections } from "../trees/locate.js";
import { retryOnChange, snapshotOfTrees } from "../trees/snapshot.js";
import { refreshProperties } from "../writes/refresh-properties.js";
import { CollectionCheck, type Problem } from "./check-collection.js";
import { repairCollection } from "./repair.js";

export type { Problem };

export interface VerifyOptions {
  /** Rebuild what is derived, in each collection whose graph is sound. */
  readonly repair?: boolean;
}

export interface Verification {
  readonly ok: boolean;
  /** The problems that remain. */
  readonly problems: readonly Problem[];
  readonly repaired: readonly Problem[];
}

export async function verifyStore(
  context: Context,
  only: string | undefined,
  { repair = false }: VerifyOptions,
): Promise<Verification> {
  if (only !== undefined) checkCollectionName(only);
  const names = only === undefined ? (await listCollections(context)).map(({ name }) => name) : [only];
  const results: Omit<Verification, "ok">[] = [];
  for (const name of names) {
    try {
      results.push(await retryOnChange(() => verifyCollection(context, name, repair)));
    } catch (error) {
      // A collection that was deleted meanwhile has no problems.
      if (only !== undefined || !(error instanceof NotFoundError)) throw error;
    }
  }
  const problems = results.flatMap((result) => result.problems);
  return { ok: problems.length === 0, problems, repaired: results.flatMap((result) => result.repaired) };
}

async function verifyCollection(
  context: Context,
  name: string,
  repair: boolean,
): Promise<Omit<Verification, "ok">> {
  let snapshot = await snapshotOfTrees(context, name);
  // The graph can be the source of a repair only once it has every annotation.
  while (repair && snapshot.collection.stale) {
    await refreshProperties(context, snapshot.collection.id);
    snapshot = await snapshotOfTrees(context, name);
  }
  const problems = await new CollectionCheck(snapshot).run();
  if (!repair || problems.length === 0 || problems.some(({ repairable }) => !repairable))
    return { problems, repaired: [] };
  await repairCollection(snapshot);
  return {
    problems: await new CollectionCheck(await snapshotOfTrees(context, name)).run(),
    repaired: problems,
  };
}
