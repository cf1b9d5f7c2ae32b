import { parseDecimal } from "../numbers.js";

export type DecimalMark = "." | ",";

/** Digits in threes, parted by whatever is not the decimal mark. */
const GROUPED = {
  ".": /^[-+]?[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};

/** A number as spreadsheets show it, or null. */
export function parseNumberCell(cell: string, mark: DecimalMark): number | null {
  // Typeset text has its own minus sign, spaces and digits.
  let text = /^[ -~]*$/.test(cell) ? cell : cell.replace(/[−–\s０-９．，－]/g, plainCharacter);
  const grouping = GROUPED[mark].exec(text)?.[1];
  if (grouping) text = text.replaceAll(grouping, "");
  if (mark === "," && text.includes(".")) return null;
  const value = parseDecimal(mark === "," ? text.replace(",", ".") : text);
  return value === null ? null : value + 0;
}

function plainCharacter(character: string): string {
  return "−–".includes(character) ? "-" : character.normalize("NFKC");
}

/** Whether digits would not survive as a number: they have leading zeros, or make an integer past 2⁵³. */
export function isCode(cell: string): boolean {
  if (/^[-+]?0\d/.test(cell)) return true;
  if (cell.length < 16 || !/^[-+]?\d+$/.test(cell)) return false;
  return BigInt(cell.replace(/^[-+]/, "")) > 2n ** 53n;
}

/** The decimal marks under which every cell is a number. Where the mark makes no difference, only the point. */
export function possibleMarks(cells: readonly string[]): DecimalMark[] {
  const fits = (mark: DecimalMark): boolean => cells.every((cell) => parseNumberCell(cell, mark) !== null);
  const marks: DecimalMark[] = hasMarks(cells) ? [".", ","] : ["."];
  return marks.filter(fits);
}

export function hasMarks(cells: readonly string[]): boolean {
  return cells.some((cell) => /[.,]/.test(cell));
}
