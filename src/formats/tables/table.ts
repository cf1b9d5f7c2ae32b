/** A row of a table. Cells are trimmed, and an empty one is "". */
export interface TableRow {
  /** Where it starts in the file, or its row in a worksheet, from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** A table as text. Every row has a cell for each column, and none is blank. */
export interface Table {
  readonly file: string;
  /** A distinct name for each column. One without a heading is called `column1`, `column2`, … by its place. */
  readonly header: readonly string[];
  /** The title and notes above the header. */
  readonly preamble: readonly TableRow[];
  /** The row that the names came from, as it was written, or null if there was none. */
  readonly headerRow: TableRow | null;
  readonly rows: readonly TableRow[];
  /** What parts the cells, or null for a worksheet. */
  readonly separator: string | null;
}

export function isMissingCell(cell: string): boolean {
  return cell === "" || cell === "NA";
}

export function countFilled({ cells }: TableRow): number {
  return cells.reduce((count, cell) => (cell === "" ? count : count + 1), 0);
}

/** The value that occurs most often. Of several, the largest. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
