import { type AnnotationType, type AnnotationValue, isValueOfType } from "../../tree/annotations.js";
import { parseDecimal } from "../numbers.js";
import { type DateOrder, parseDateCell } from "./cell-dates.js";
import { type DecimalMark, parseNumberCell } from "./cell-numbers.js";

/** How to read the cells of one column. */
export interface Reading {
  readonly type: AnnotationType;
  readonly decimal?: DecimalMark;
  readonly dates?: DateOrder;
}

// With the words that Excel writes in German, French, Spanish, Portuguese, Italian and Dutch.
const TRUE = new Set("true t yes y wahr vrai verdadero verdadeiro vero waar".split(" "));
const FALSE = new Set("false f no n falsch faux falso onwaar".split(" "));

/** What people and programs write for "no value", besides NA. Any of them could also be a true value. */
const PLACEHOLDER = /^(?:n\/?a|n\.a\.|n\.?d\.?|nan|null|none|missing|unknown|[-–—?.]|#[A-Z/0]+[!?]?)$/i;

export function isPlaceholder(cell: string): boolean {
  return PLACEHOLDER.test(cell);
}

function parseBooleanCell(cell: string): boolean | null {
  const word = cell.toLowerCase();
  if (TRUE.has(word) || word === "1") return true;
  return FALSE.has(word) || word === "0" ? false : null;
}

/** Single letters count only as a pair: F alone may be a sex, and T with N may be bases. */
export function areBooleans(cells: readonly string[]): boolean {
  if (!cells.every((cell) => /^\D/.test(cell) && parseBooleanCell(cell) !== null)) return false;
  const letters = new Set(cells.filter((cell) => cell.length === 1).map((cell) => cell.toLowerCase()));
  return ["", "ft", "ny"].includes([...letters].sort().join(""));
}

/** Takes off the apostrophe that keeps a spreadsheet from running text as a formula. */
export function parseTextCell(cell: string): string {
  return /^'[=+\-@]/.test(cell) && !cell.endsWith("'") ? cell.slice(1) : cell;
}

/** A list is JSON, or items parted by semicolons, bars or commas, perhaps in brackets. */
function parseListCell(cell: string, type: "number[]" | "string[]"): AnnotationValue | null {
  try {
    const list: unknown = JSON.parse(cell);
    if (isValueOfType(list, type)) return list;
  } catch {
    // It is not JSON, so it is read as people write lists.
  }
  const inner = (/^[[{](.*)[\]}]$/s.exec(cell)?.[1] ?? cell).trim();
  const separator = [";", "|"].find((mark) => inner.includes(mark)) ?? ",";
  const items = inner === "" ? [] : inner.split(separator).map((item) => item.trim());
  if (type === "string[]") return items.map((item) => item.normalize("NFC"));
  const numbers = items.map((item) => parseDecimal(item.replace(",", ".")));
  return numbers.every((item) => item !== null) ? numbers : null;
}

/** The value of a cell that is not missing, or null if it cannot be read so. */
export function parseCell(
  cell: string,
  { type, decimal = ".", dates = "dmy" }: Reading,
): AnnotationValue | null {
  switch (type) {
    case "string":
      return parseTextCell(cell).normalize("NFC");
    case "number":
      return parseNumberCell(cell, decimal);
    case "boolean":
      return parseBooleanCell(cell);
    case "date":
      return parseDateCell(cell, dates);
    default:
      return parseListCell(cell, type);
  }
}
