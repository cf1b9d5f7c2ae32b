import { commonest } from "./table.js";

const SAMPLE_CHARACTERS = 1024 * 1024;
const SAMPLE_LINES = 200;
/** Quotes count only at the start of a cell: elsewhere they are inches or seconds. */
const QUOTED_CELL = /(?<=^|[\t,;| ])"[^"]*(?:""[^"]*){0,100}"(?=$|[\t,;| ])/gm;

/** What parts the cells of a text: a tab, comma, semicolon or bar, or " " for any run of spaces. */
export function detectSeparator(text: string): string {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .replace(QUOTED_CELL, '"')
    .split("\n", SAMPLE_LINES)
    .filter((line) => line.trim() !== "" && !/^# [^\t]*$/.test(line));
  const [best] = ["\t", ";", ",", "|"]
    .map((separator) => judge(lines, separator))
    .sort((a, b) => b.score - a.score || a.firstAt - b.firstAt);
  const fits = best.parted * 2 > lines.length;
  // Between spaces, a comma can only be a decimal one.
  const onlyDecimalCommas = (): boolean => !lines.some((line) => /[\t;|]|\D,|,\D/.test(line));
  if ((!fits || (best.parted < lines.length && onlyDecimalCommas())) && isSpaced(lines)) return " ";
  return best.parted > 0 ? best.separator : "\t";
}

interface Judgement {
  readonly separator: string;
  /** How many lines it parts. */
  readonly parted: number;
  readonly score: number;
  /** Settles a tie: a name seldom holds a separator, whereas later cells hold lineages and decimal commas. */
  readonly firstAt: number;
}

function judge(lines: readonly string[], separator: string): Judgement {
  const parted = lines.filter((line) => line.includes(separator));
  const widths = parted.map((line) => line.split(separator).length);
  const usual = commonest(widths);
  // A tab is hardly ever text, so it needs no even rows to be believed, unless it only pads another separator.
  const believed = separator === "\t" && !parted.every((line) => /[,;|]\t/.test(line));
  const even = believed ? parted.length : widths.filter((width) => width === usual).length;
  const firstAt = believed ? -1 : (parted.at(-1)?.indexOf(separator) ?? 0);
  return { separator, parted: parted.length, score: 2 * parted.length + even, firstAt };
}

/** Names hold spaces too, so every row must have as many words. R leaves one out of its header. */
function isSpaced(lines: readonly string[]): boolean {
  const [first, ...rest] = lines.map((line) => line.trim().split(/ +/).length);
  const width = rest[0] ?? first;
  const namesRows = first === width - 1 && (first > 1 || lines[0].trim() === '"');
  return width > 1 && rest.every((other) => other === width) && (first === width || namesRows);
}
