import { UsageError } from "../../errors.js";
import type { AnnotationValue } from "../../tree/annotations.js";
import { parseDecimal } from "../numbers.js";
import { fastaRecord } from "./fasta.js";

export const TABLE_FORMATS = ["tsv", "csv", "fasta"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** Nodes as rows. A cell is null where its node has no value. */
export interface NodeTable {
  readonly header: readonly string[];
  readonly rows: Iterable<ReadonlyArray<AnnotationValue | null>>;
}

/** A table as text, a row at a time. FASTA takes two columns, name and sequence, and leaves out rows that lack one. */
export function* writeTable({ header, rows }: NodeTable, format: TableFormat): Generator<string> {
  if (format === "fasta") {
    if (header.length !== 2)
      throw new UsageError("FASTA holds a name and one column of sequences. Choose one.");
    for (const [name, sequence] of rows)
      if (name !== null && sequence !== null) yield fastaRecord(String(name), String(sequence));
    return;
  }
  const separator = format === "csv" ? "," : "\t";
  // In much of the world a spreadsheet parts CSV at semicolons, and would find a formula after one.
  const special = format === "csv" ? /[",;\t\n\r]/ : /["\t\n\r]/;
  const write = (value: AnnotationValue | null): string => {
    const text = cellText(value);
    return special.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  yield `${header.map(write).join(separator)}\n`;
  for (const row of rows) yield `${row.map(write).join(separator)}\n`;
}

function cellText(value: AnnotationValue | null): string {
  if (value === null) return "";
  if (typeof value !== "string") return JSON.stringify(value);
  const formula = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/.test(value) && parseDecimal(value) === null;
  return formula ? `'${value}` : value;
}
