import { commonest, countFilled, isMissingCell, type TableRow } from "./table.js";

/** The header is looked for in this many rows. */
const ROWS_SEARCHED = 200;
const NUMERIC = /^[-+−]?[.,]?\d[\d.,/ eE+-]*$/;

/** Which row is the header, below any title, notes or comments. The rows hold no blank one. */
export function findHeader(all: readonly TableRow[]): number {
  const rows = all.slice(0, ROWS_SEARCHED);
  const usual = commonest(rows.slice(Math.floor(rows.length / 2)).map(countFilled));
  const couldBe = (row: TableRow): boolean => {
    // The heading over the names may be lacking.
    const lacksFirst = row.cells[0] === "" || (row === rows[0] && isLoneHeading(row, rows[1]));
    const filled = countFilled(row) + (lacksFirst ? 1 : 0);
    return filled * 2 > usual && !isComment(row);
  };
  let at = Math.max(0, rows.findIndex(couldBe));
  for (let next = at + 1; next < rows.length - 1 && givesWay(rows, at, next); next++)
    if (couldBe(rows[next])) at = next;
  return at;
}

/** R heads one column of values with a single word. So does a title, but then more words follow it. */
function isLoneHeading({ cells }: TableRow, below: TableRow | undefined): boolean {
  const value = below?.cells[1] ?? "";
  const isValue = NUMERIC.test(value) || ["NA", "TRUE", "FALSE"].includes(value);
  return cells.length === 1 && /^[^\s#]+$/.test(cells[0]) && isValue;
}

function isComment({ cells }: TableRow): boolean {
  return /^##|^#\s*\S+\s+\S+\s+\S/.test(cells[0]);
}

/** Whether a row that could be the header is rather a note, or a row of group names, above the true one. */
function givesWay(rows: readonly TableRow[], at: number, next: number): boolean {
  const [row, below] = [rows[at], rows[next]];
  if (below.cells[0].startsWith("#q2:")) return false;
  if (row.cells[0].startsWith("#") && below.cells[0].startsWith("#")) return true;
  const apart = (index: number): boolean => rows[index + 1].line > rows[index].line + 1;
  const isNote = /^#|:$/.test(row.cells[0]) || countFilled(row) < countFilled(below) || apart(at);
  if (row.cells[0].endsWith(":") && (below.cells[0].endsWith(":") || apart(at))) return true;
  return isNote && headsNumbers(below, rows.slice(next + 1));
}

/** Whether a row is all words, one of them above a column of numbers. */
export function headsNumbers({ cells }: TableRow, body: readonly TableRow[]): boolean {
  if (cells.some((cell) => NUMERIC.test(cell) || cell === "NA")) return false;
  const numeric = cells.map((_, column) => {
    const values = body.map((row) => row.cells[column] ?? "").filter((cell) => !isMissingCell(cell));
    return values.length > 0 && values.every((cell) => NUMERIC.test(cell));
  });
  const isHeading = (cell: string): boolean => /^\p{L}/u.test(cell) && !/^(n\/?a|nan|none|null)$/i.test(cell);
  return numeric.includes(true) && cells.every((cell, column) => !numeric[column] || isHeading(cell));
}

/** A distinct name for each column. A repeated heading gets `_2`, `_3`, … */
export function nameColumns(headings: readonly string[]): string[] {
  const wanted = headings.map((heading, column) => {
    const name = column === 0 ? heading.replace(/^#+\s*/, "") : heading;
    return name.replace(/\s+/g, " ").normalize("NFC") || `column${column + 1}`;
  });
  const taken = new Set(wanted);
  const copies = new Map<string, number>();
  return wanted.map((name) => {
    let copy = (copies.get(name) ?? 0) + 1;
    while (copy > 1 && taken.has(`${name}_${copy}`)) copy++;
    copies.set(name, copy);
    return copy === 1 ? name : `${name}_${copy}`;
  });
}
