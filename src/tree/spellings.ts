import { type AnnotationColumn, type AnnotationType, widenValue } from "./annotations.js";

/** How a file wrote a number or a boolean, or each item of a list of them. */
export type Spelling = string | readonly string[];

// Kept beside the columns, and only while a file is being read.
const SPELLINGS = new WeakMap<AnnotationColumn, ReadonlyArray<Spelling | undefined>>();

export function rememberSpellings(
  column: AnnotationColumn,
  spellings: ReadonlyArray<Spelling | undefined>,
): void {
  SPELLINGS.set(column, spellings);
}

export function hasSpellings(column: AnnotationColumn): boolean {
  return SPELLINGS.has(column);
}

export function forgetSpellings(column: AnnotationColumn): void {
  SPELLINGS.delete(column);
}

/** A column in a wider type. A value that becomes text is spelled as its file had it: `1.50`, not `1.5`. */
export function widenColumn(column: AnnotationColumn, type: AnnotationType): AnnotationColumn {
  const spellings = SPELLINGS.get(column);
  const texts = type.startsWith("string") ? spellings : undefined;
  const values = column.values.map((value, id) =>
    value === undefined ? value : widenValue(texts?.[id] ?? value, type),
  );
  const widened = { type, values };
  if (spellings && !texts) SPELLINGS.set(widened, spellings);
  return widened;
}
