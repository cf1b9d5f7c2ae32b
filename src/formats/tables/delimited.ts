import { LimitError, ParseError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { detectSeparator } from "./separator.js";
import type { TableRow } from "./table.js";

/** Excel's own way to declare a separator. */
const DECLARATION = /^"?sep=(.)"?[\t,;]*(?=\n|$)/i;
const CODE_FENCE = /^```\w*$/gm;

/** The rows of delimited text, blank and uneven ones included. */
export async function splitDelimited(
  whole: string,
  file: string,
): Promise<{ rows: TableRow[]; separator: string }> {
  const declared = DECLARATION.exec(whole);
  let text = declared ? whole.slice(declared[0].length) : whole;
  if (text.startsWith("```")) text = text.replace(CODE_FENCE, "");
  const separator = declared?.[1] ?? detectSeparator(text);
  // Counted before they are made, since a cell takes many times the memory of its text.
  refuseMany(text, "\n", LIMITS.tableRows, file, "rows");
  if (separator !== " ") refuseMany(text, separator, LIMITS.tableCells, file, "cells");
  const lines = text.split("\n");
  if (separator !== " " && quotesMatter(text, lines, separator))
    return { rows: await splitQuoted(text, separator, file), separator };
  const split = (line: string): string[] =>
    separator === " " ? (line.match(/"[^"]*"(?!\S)|\S+/g) ?? []) : line.split(separator);
  const rows = lines.map((line, index) => ({ line: index + 1, cells: split(line).map(unquote) }));
  return { rows, separator };
}

function refuseMany(text: string, mark: string, limit: number, file: string, unit: string): void {
  if (text.length <= limit) return;
  for (let at = text.indexOf(mark), count = 1; at >= 0; at = text.indexOf(mark, at + 1), count++) {
    if (count > limit) throw new LimitError(file, limit, unit);
  }
}

/** Most programs that write tabs quote nothing, so where the tabs are even, a lone quote is only text. */
function quotesMatter(text: string, lines: readonly string[], separator: string): boolean {
  if (!text.includes('"')) return false;
  if (separator !== "\t") return true;
  const widths = new Set(lines.filter((line) => line !== "").map((line) => line.split("\t").length));
  return widths.size > 1;
}

/** Fixed-width exports pad with null characters. */
function trim(cell: string): string {
  return (cell.includes("\0") ? cell.replaceAll("\0", "") : cell).trim();
}

function unquote(padded: string): string {
  const cell = trim(padded);
  if (cell.length < 2 || cell[0] !== '"' || !cell.endsWith('"')) return cell;
  const inner = cell.slice(1, -1);
  return inner.replaceAll('""', "").includes('"') ? cell : inner.replaceAll('""', '"').trim();
}

async function splitQuoted(text: string, separator: string, file: string): Promise<TableRow[]> {
  const { parse, CsvError } = await import("csv-parse/sync");
  const rows: TableRow[] = [];
  let line = 1;
  const unclosed = (column: number): ParseError =>
    new ParseError('A cell opens with " and is never closed. Close it, or remove the quote.', {
      file,
      line,
      column,
    });
  const onRecord = (cells: string[]): null => {
    // The parser gives back the opening quote of a cell that did not end at its closing one.
    const runaway = cells.findIndex(
      (cell) => cell[0] === '"' && cell.includes("\n") && cell.includes(separator),
    );
    if (runaway >= 0) throw unclosed(runaway + 1);
    rows.push({ line, cells: cells.map((cell) => (cell.endsWith(" ") ? unquote(cell) : trim(cell))) });
    line += cells.reduce(
      (count, cell) => (cell.includes("\n") ? count + cell.split("\n").length - 1 : count),
      1,
    );
    return null;
  };
  try {
    parse(text, {
      delimiter: separator,
      record_delimiter: "\n",
      ltrim: separator !== "\t",
      relax_quotes: true,
      relax_column_count: true,
      on_record: onRecord,
    });
  } catch (error) {
    throw error instanceof CsvError ? unclosed(Number(error.index ?? 0) + 1) : error;
  }
  return rows;
}
