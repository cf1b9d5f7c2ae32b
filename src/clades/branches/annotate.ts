import type { AnnotationColumn } from "../../tree/annotations.js";

/** A column of numbers for a tree of some size, from the nodes that have one. */
export function numberColumn(
  size: number,
  entries: Iterable<readonly [id: number, value: number | null]>,
): AnnotationColumn {
  const values = new Array<number | undefined>(size);
  for (const [id, value] of entries) if (value !== null) values[id] = value;
  return { type: "number", values };
}
