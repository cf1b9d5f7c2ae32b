import { type AnnotationType, type AnnotationValue, isIsoDate, typeOfValue } from "../tree/annotations.js";
import type { Spelling } from "../tree/spellings.js";
import { parseDecimal } from "./numbers.js";

/** An annotation's value as a file gives it. */
export interface FileValue {
  readonly value: AnnotationValue;
  readonly type: AnnotationType;
  readonly spelling?: Spelling;
}

export function stringValue(value: string): FileValue {
  return { value, type: "string" };
}

/** A number, unless it has leading zeros or more digits than a number keeps, as identifiers do. */
function parseQuantity(text: string): number | null {
  const value = parseDecimal(text);
  if (value === null || /^[-+]?0\d/.test(text)) return null;
  return Number.isSafeInteger(value) || !/^[-+]?\d+$/.test(text) ? value + 0 : null;
}

/** Unquoted text, typed by its look. */
export function bareValue(text: string): FileValue {
  const number = parseQuantity(text);
  if (number !== null) return { value: number, type: "number", spelling: text };
  if (/^(?:true|false)$/i.test(text)) return { value: text.length === 4, type: "boolean", spelling: text };
  return isIsoDate(text) ? { value: text, type: "date", spelling: text } : stringValue(text);
}

export function listValue(items: readonly FileValue[]): FileValue {
  const spelling = items.map((item) => String(item.spelling ?? item.value));
  if (items.some(({ type }) => type !== "number")) return { value: spelling, type: "string[]" };
  return { value: items.map(({ value }) => value as number), type: "number[]", spelling };
}

/** A value from JSON. What no annotation type holds is kept as JSON text, and null is no value. */
export function jsonValue(json: unknown): FileValue | null {
  if (json === null || json === undefined) return null;
  const asText = (item: unknown): string => (typeof item === "string" ? item : toJson(item));
  let value: AnnotationValue;
  if (Array.isArray(json)) value = json.every(Number.isFinite) ? json : json.map(asText);
  else value = typeof json === "boolean" || Number.isFinite(json) ? (json as boolean | number) : asText(json);
  return { value, type: typeOfValue(value) };
}

function toJson(json: unknown): string {
  return typeof json === "number" ? String(json) : JSON.stringify(json);
}
