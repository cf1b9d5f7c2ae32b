import type { AnnotationValue } from "../tree/annotations.js";

/** About how much of users' data one transaction or reply may hold, so that a small server copes. */
export const BATCH_BYTES = 2 * 1024 * 1024;

const BYTES_AROUND_VALUE = 24;

/** A rough size, for cutting batches. */
export function weighValue(value: AnnotationValue): number {
  if (typeof value === "object")
    return value.reduce<number>((sum, item) => sum + weighValue(item), BYTES_AROUND_VALUE);
  return BYTES_AROUND_VALUE + (typeof value === "string" ? value.length : 0);
}

/** Groups items in order, each group within a weight unless a single item exceeds it. */
export function* batchByWeight<Item>(
  items: Iterable<Item>,
  weigh: (item: Item) => number,
  limit = BATCH_BYTES,
): Generator<Item[]> {
  let batch: Item[] = [];
  let total = 0;
  for (const item of items) {
    const weight = weigh(item);
    if (batch.length > 0 && total + weight > limit) {
      yield batch;
      batch = [];
      total = 0;
    }
    batch.push(item);
    total += weight;
  }
  if (batch.length > 0) yield batch;
}

export function batchByCount<Item>(items: Iterable<Item>, count: number): Generator<Item[]> {
  return batchByWeight(items, () => 1, count);
}
