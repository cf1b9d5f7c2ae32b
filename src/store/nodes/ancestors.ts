import { type Ancestor, ancestorsIn, RANK } from "../../names/lineages.js";
import { batchByCount, inPairs } from "../batches.js";
import { readClade, rootSpan } from "../blocks/read-trees.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { KEYS_IN_QUERY } from "./resolve.js";
import { isFew, walksUpTo } from "./walks.js";

interface Columns {
  readonly ids: number[];
  readonly lasts: number[];
  readonly names: (string | false)[];
  readonly ranks: unknown[];
}

/** Some nodes and all above them, in preorder. */
export async function storedAncestors(snapshot: TreeSnapshot, from: readonly number[]): Promise<Ancestor[]> {
  const whole = rootSpan(snapshot);
  // Just after a change of annotations, only the blocks have the ranks right.
  if (!isFew(from.length, whole) || snapshot.collection.stale)
    return ancestorsIn(await readClade(snapshot, whole, { names: true, annotations: [RANK] }), from);
  const pages = await inPairs(batchByCount(walksUpTo(whole, from), KEYS_IN_QUERY), (walks) =>
    snapshot.ask<Columns>("nodes/ancestors", { walks }),
  );
  return pages
    .flatMap(({ ids, lasts, names, ranks }) =>
      ids.map((id, at) => ({
        id,
        last: lasts[at],
        name: names[at] === false ? null : names[at],
        rank: ranks[at] || undefined,
      })),
    )
    .sort((a, b) => a.id - b.id);
}
