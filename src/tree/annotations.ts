/** The TypeScript type of each annotation type. A date is written `YYYY-MM-DD`. */
export interface AnnotationValues {
  number: number;
  string: string;
  boolean: boolean;
  date: string;
  "number[]": readonly number[];
  "string[]": readonly string[];
}

export type AnnotationType = keyof AnnotationValues;
export type AnnotationValue = AnnotationValues[AnnotationType];

export const ANNOTATION_TYPES: readonly AnnotationType[] = [
  "number",
  "string",
  "boolean",
  "date",
  "number[]",
  "string[]",
];

/** Names an annotation together with its type, so that its values need no cast. */
export interface AnnotationKey<Type extends AnnotationType = AnnotationType> {
  readonly name: string;
  readonly type: Type;
}

export function annotationKey<Type extends AnnotationType>(name: string, type: Type): AnnotationKey<Type> {
  return { name, type };
}

/** One annotation across a tree: a value, or a hole, for each node id. */
export interface AnnotationColumn {
  readonly type: AnnotationType;
  readonly values: ReadonlyArray<AnnotationValue | undefined>;
}

/** An entry in the catalogue of a collection. `count` is the number of nodes with a value. */
export interface AnnotationSummary extends AnnotationKey {
  readonly count: number;
}

/** The narrowest type of a value. Text is never taken for a date unasked. */
export function typeOfValue(value: AnnotationValue): AnnotationType {
  if (typeof value !== "object") return typeof value as "number" | "string" | "boolean";
  return value.every((item) => typeof item === "number") ? "number[]" : "string[]";
}

export function isIsoDate(text: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return false;
  const date = new Date(text);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(text);
}

export function isValueOfType(value: unknown, type: AnnotationType): value is AnnotationValue {
  switch (type) {
    case "number":
      return Number.isFinite(value);
    case "date":
      return typeof value === "string" && isIsoDate(value);
    case "number[]":
      return Array.isArray(value) && value.every(Number.isFinite);
    case "string[]":
      return Array.isArray(value) && value.every((item) => typeof item === "string");
    default:
      return typeof value === type;
  }
}

/** The narrowest type that holds the values of both. */
export function widerType(a: AnnotationType, b: AnnotationType): AnnotationType {
  if (a === b) return a;
  if (a.startsWith("number") && b.startsWith("number")) return "number[]";
  return a.endsWith("[]") || b.endsWith("[]") ? "string[]" : "string";
}

/** The same value in a type that `widerType` gave. */
export function widenValue(value: AnnotationValue, type: AnnotationType): AnnotationValue {
  switch (type) {
    case "string":
      return String(value);
    case "number[]":
      return typeof value === "number" ? [value] : value;
    case "string[]":
      return typeof value === "object" ? value.map(String) : [String(value)];
    default:
      return value;
  }
}

export function countValues({ values }: AnnotationColumn): number {
  return values.reduce<number>((count, value) => (value === undefined ? count : count + 1), 0);
}

/** Joins catalogues: counts add, and types widen. */
export function mergeCatalogues(...catalogues: Iterable<AnnotationSummary>[]): AnnotationSummary[] {
  const merged = new Map<string, AnnotationSummary>();
  for (const catalogue of catalogues) {
    for (const { name, type, count } of catalogue) {
      const known = merged.get(name) ?? { type, count: 0 };
      merged.set(name, { name, type: widerType(known.type, type), count: known.count + count });
    }
  }
  return [...merged.values()];
}
