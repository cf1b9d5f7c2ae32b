import type { NodeConsumer } from "../../names/lookup.js";
import type { Matching } from "../../names/matching.js";
import type { AnnotationValue } from "../../tree/annotations.js";
import { nameAt } from "../blocks/block.js";
import { readRuns, rootSpan, type Span } from "../blocks/read-trees.js";
import type { TreeSnapshot } from "../trees/snapshot.js";

export interface NameEntry {
  readonly id: number;
  readonly name: string | null;
  readonly aliases: readonly string[];
  readonly isTip: boolean;
  /** For the annotation that was asked for, if any. */
  readonly value: AnnotationValue | undefined;
}

/** The names of a range of nodes, a block at a time. The range must end on a tip, as a clade does. */
export async function* namesInRange(
  snapshot: TreeSnapshot,
  span: Span,
  annotation?: string,
): AsyncGenerator<NameEntry[]> {
  // Whether a node is a tip shows in the next one, which may be in the next block.
  let held: Omit<NameEntry, "isTip"> | null = null;
  for await (const [block, run] of readRuns(snapshot, span, {
    names: true,
    annotations: annotation === undefined ? [] : [annotation],
  })) {
    const values = annotation === undefined ? undefined : block.annotations.get(annotation)?.values;
    const entries: NameEntry[] = [];
    const last = Math.min(span.last, run.firstPre + run.count - 1);
    for (let id = Math.max(span.id, run.firstPre); id <= last; id++) {
      const offset = run.offset + id - run.firstPre;
      if (held)
        entries.push({
          id: held.id,
          name: held.name,
          aliases: held.aliases,
          value: held.value,
          isTip: block.parents[offset] !== held.id,
        });
      held = {
        id,
        name: nameAt(block, offset),
        aliases: block.aliases.get(offset) ?? [],
        value: values?.[offset],
      };
    }
    yield entries;
  }
  if (held) yield [{ ...held, isTip: true }];
}

/** Shows a tree's named nodes, each tip with its taxon, holding only a few blocks at a time. */
export async function showStoredNodes(
  snapshot: TreeSnapshot,
  consumer: NodeConsumer,
  matching: Matching,
): Promise<void> {
  const { tipTaxa } = matching;
  for await (const entries of namesInRange(snapshot, rootSpan(snapshot), tipTaxa?.annotation)) {
    for (const entry of entries)
      consumer.consider(entry, tipTaxa && entry.isTip ? tipTaxa.of(entry.name, entry.value) : null);
  }
  matching.warnOfTipsWithoutTaxon();
}
