import { nameAt } from "../blocks/block.js";
import { readRuns, type Span } from "../blocks/read-trees.js";
import type { TreeSnapshot } from "../trees/snapshot.js";

export interface NameEntry {
  readonly id: number;
  readonly name: string | null;
  readonly aliases: readonly string[];
  readonly isTip: boolean;
}

/** The names of a range of nodes, a block at a time. The range must end on a tip, as a clade does. */
export async function* namesInRange(snapshot: TreeSnapshot, span: Span): AsyncGenerator<NameEntry[]> {
  // Whether a node is a tip shows in the next one, which may be in the next block.
  let held: Omit<NameEntry, "isTip"> | null = null;
  for await (const [block, run] of readRuns(snapshot, span, { names: true })) {
    const entries: NameEntry[] = [];
    const last = Math.min(span.last, run.firstPre + run.count - 1);
    for (let id = Math.max(span.id, run.firstPre); id <= last; id++) {
      const offset = run.offset + id - run.firstPre;
      if (held)
        entries.push({
          id: held.id,
          name: held.name,
          aliases: held.aliases,
          isTip: block.parents[offset] !== held.id,
        });
      held = {
        id,
        name: nameAt(block, offset),
        aliases: block.aliases.get(offset) ?? [],
      };
    }
    yield entries;
  }
  if (held) yield [{ ...held, isTip: true }];
}
