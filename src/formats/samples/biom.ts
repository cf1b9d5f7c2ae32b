import { isPlainObject } from "../../checks.js";
import { InputError } from "../../errors.js";
import { IntegerList } from "../../tree/integer-list.js";
import { Presences } from "./presences.js";

const SPACE = 32;
const COMMA = 44;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const OPEN = 91;
const CLOSE = 93;
const BEYOND_ANY_INDEX = 1e8;

/** BIOM 1.0, which is JSON: observations in rows, samples in columns, and a sparse or a dense matrix. */
export function parseBiom(text: string, file: string): Presences {
  const refuse = (reason: string, cause?: unknown): never => {
    throw new InputError(`${file} is no BIOM 1.0 table: ${reason}.`, { cause });
  };
  const parse = (json: string): Record<string, unknown> => {
    try {
      return JSON.parse(json);
    } catch (cause) {
      return refuse(`its JSON is damaged or cut off (${(cause as Error).message})`, cause);
    }
  };
  const sparse = scanSparseData(text);
  let table = parse(sparse?.rest ?? text);
  const isDense = table.matrix_type === "dense";
  // What was scanned may have been three columns of a dense matrix, or part of some metadata.
  const triples = sparse && !isDense && table.data === null ? sparse.triples : null;
  if (sparse && !triples) table = parse(text);
  const listAt = (key: string): unknown[] =>
    Array.isArray(table[key]) ? table[key] : refuse(`it has no list "${key}"`);

  const presences = new Presences();
  presences.taxaIn = "rows";
  for (const axis of ["rows", "columns"] as const) {
    for (const entry of listAt(axis)) {
      const id = isPlainObject(entry) ? entry.id : null;
      if (typeof id !== "string" && typeof id !== "number")
        refuse(`entry ${presences[axis].length + 1} of "${axis}" has no id`);
      presences[axis].push(String(id));
    }
  }
  const { rows, columns } = presences;
  const addSparse = (row: number, column: number, count: number, at: number): void => {
    if (rows[row] === undefined || columns[column] === undefined)
      refuse(`entry ${at + 1} of "data" lies outside its ${rows.length} rows and ${columns.length} columns`);
    if (count > 0) presences.add(row, column);
  };
  if (triples) {
    for (let at = 0; at < triples.length; at += 3)
      addSparse(triples[at], triples[at + 1], triples[at + 2], at / 3);
    return presences;
  }
  const data = listAt("data");
  if (isDense && data.length !== rows.length) refuse(`"data" has ${data.length} of its ${rows.length} rows`);
  for (let at = 0; at < data.length; at++) {
    const entry = data[at] as number[];
    const width = isDense ? columns.length : 3;
    if (!(Array.isArray(entry) && entry.length === width && entry.every(Number.isFinite)))
      refuse(`entry ${at + 1} of "data" is not ${width} numbers`);
    if (isDense) {
      for (let column = 0; column < width; column++) if (entry[column] > 0) presences.add(at, column);
    } else addSparse(entry[0], entry[1], entry[2], at);
  }
  return presences;
}

/**
 * The entries of a sparse matrix in a row, with some number above 0 for any such count, and the JSON with null in their place.
 * Parsing would make an array of each. Null unless they are all plain decimals.
 */
function scanSparseData(text: string): { triples: Int32Array; rest: string } | null {
  const found = /"data"\s*:\s*\[/.exec(text);
  if (!found) return null;
  const start = found.index + found[0].length;
  // Bytes are quicker to read than a string. Up to the first that is not ASCII, they have the text's indexes.
  const codes = Buffer.from(text.slice(start));
  const triples = new IntegerList();
  const end = scanTriples(codes, triples);
  return end < 0
    ? null
    : { triples: triples.items, rest: `${text.slice(0, start - 1)}null${text.slice(start + end + 1)}` };
}

/** Gives the index of the bracket that closes the list, or -1. */
function scanTriples(codes: Uint8Array, triples: IntegerList): number {
  /** Which number of an entry is being read, or -1 between entries. */
  let field = -1;
  /** That number so far, or -1 before its first digit. */
  let value = -1;
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at];
    if (code >= ZERO && code <= NINE && field >= 0) {
      if (value < BEYOND_ANY_INDEX) value = Math.max(value, 0) * 10 + code - ZERO;
    } else if (code === (field === 2 ? CLOSE : COMMA) && value >= 0) {
      triples.push(value);
      field = field === 2 ? -1 : field + 1;
      value = -1;
    } else if (code === OPEN && field < 0) field = 0;
    else if (code === CLOSE && field < 0) return at;
    else if (code > SPACE && !(code === POINT && field === 2) && !(code === COMMA && field < 0)) return -1;
  }
  return -1;
}
