import { isIsoDate } from "../../tree/annotations.js";

/** Whether 03/04/2020 has its day or its month first. */
export type DateOrder = "dmy" | "mdy";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
/** Spreadsheets and data frames write a date as the midnight that starts it. */
const MIDNIGHT = /[ T]0?0:00(?::00(?:\.0+)?)?Z?$/;
const LONGEST_DATE = 40;

/** A date as `YYYY-MM-DD`, or null. A year needs all four digits. */
export function parseDateCell(cell: string, order: DateOrder): string | null {
  if (cell.length > LONGEST_DATE) return null;
  const parts = /^(\w+)(\.? |[-/.])(\w+)(?:,? |\. |[-/.])(\d+)$/.exec(cell.replace(MIDNIGHT, ""));
  if (!parts) return null;
  const [, first, mark, second, third] = parts;
  if (/^\d{4}$/.test(first)) return isoDate(first, second, third);
  if (/^\D/.test(first)) return isoDate(third, first, second);
  // Nobody who writes points puts the month first.
  const dayFirst = /^\D/.test(second) || mark.startsWith(".") || order === "dmy";
  return dayFirst ? isoDate(third, second, first) : isoDate(third, first, second);
}

function isoDate(year: string, month: string, day: string): string | null {
  const named = month.length >= 3 ? MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) : -1;
  const digits = [named >= 0 ? String(named + 1) : month, day.replace(/(?<=\d)(st|nd|rd|th)$/, "")];
  const date = [year, ...digits.map((part) => part.padStart(2, "0"))].join("-");
  return isIsoDate(date) ? date : null;
}

/** The orders in which every cell is a date. Where the order makes no difference, only one. */
export function possibleOrders(cells: readonly string[]): DateOrder[] {
  const orders = (["dmy", "mdy"] as const).filter((order) =>
    cells.every((cell) => parseDateCell(cell, order) !== null),
  );
  return orders.length === 2 && !cells.some(dependsOnOrder) ? ["dmy"] : orders;
}

export function dependsOnOrder(cell: string): boolean {
  return parseDateCell(cell, "dmy") !== parseDateCell(cell, "mdy");
}
