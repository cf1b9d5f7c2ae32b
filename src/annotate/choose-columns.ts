import { advise, type NoteOptions } from "../advice.js";
import { InputError, UsageError } from "../errors.js";
import { ColumnTyper, type TypingOptions } from "../formats/tables/column-types.js";
import { findColumn } from "../formats/tables/find-column.js";
import { headsNumbers } from "../formats/tables/header.js";
import type { NamedRows } from "../formats/tables/named-rows.js";
import type { AnnotationSource } from "../formats/tables/read-annotations.js";
import { withoutHeader } from "../formats/tables/read-table.js";
import type { Table } from "../formats/tables/table.js";
import { matchKey } from "../names/keys.js";
import type { Matching } from "../names/matching.js";
import type { MatchLevel } from "../names/steps.js";
import { Synonyms } from "../names/synonyms.js";
import { type TaxonRule, TipTaxa } from "../names/tip-taxa.js";
import type { AnnotationColumn, AnnotationType } from "../tree/annotations.js";
import type { KnownNames } from "./known-names.js";
import { splitLineages } from "./split-lineage.js";

/** A column is given by its name, or by its number from 1. */
export interface JoinOptions extends TypingOptions, NoteOptions {
  /** How far to go in matching a name: strict by default. */
  readonly match?: MatchLevel;
  /** Names and their accepted names. */
  readonly synonyms?: Iterable<readonly [name: string, accepted: string]>;
  /** The taxon that each tip stands for, in place of any rule that its collection keeps. */
  readonly taxonRule?: TaxonRule;
  /** A column of lineages, such as `d__Bacteria;p__Bacillota`, to make an annotation for each rank from. */
  readonly splitLineage?: string;
  /** The column of names. By default, the one that matches the most. */
  readonly key?: string;
  /** The columns to take. By default, all but the key. */
  readonly columns?: readonly string[];
  /** Types for some columns, rather than those that their cells suggest. */
  readonly types?: Readonly<Record<string, AnnotationType>>;
  /** Names for the annotations of some columns, rather than their headings. */
  readonly rename?: Readonly<Record<string, string>>;
  /** Drop all the old values of an annotation that exists already. Without this, one is an error. */
  readonly replace?: boolean;
}

/** So many rows are enough to tell which column a further step of matching finds names in. */
const ROWS_TRIED = 2000;

/** Some rules for matching, with whatever a join's options change in them. */
export function matchingForJoin(
  rules: Matching,
  { match, synonyms, taxonRule, onNote, onWarning }: JoinOptions,
): Matching {
  return rules.with({
    ...(match && { level: match }),
    ...(synonyms && { synonyms: Synonyms.fromPairs(synonyms) }),
    ...(taxonRule && { tipTaxa: new TipTaxa(taxonRule) }),
    ...(onNote && { onNote }),
    ...(onWarning && { onWarning }),
  });
}

/** Every text of a file that may be a name. */
export function textsOf(source: AnnotationSource): string[] {
  const texts =
    "header" in source ? source.rows.flatMap(({ cells }) => cells) : source.rows.map(({ name }) => name);
  return [...new Set(texts)].filter((text) => /\p{L}/u.test(text));
}

/** The names in a file, and the columns asked for as typed values under the names that they will have. */
export function chooseColumns(source: AnnotationSource, known: KnownNames, options: JoinOptions): NamedRows {
  if (source.rows.length === 0) throw new InputError(`${source.file} has no rows below its header.`);
  if ("header" in source) return fromTable(source, known, options);
  if (source.namedAs) {
    const given = source.rows.map(({ name }) => name);
    const spellings = new Map(known.respell(given).map((spelling, row) => [given[row], spelling]));
    const inTrees = (name: string): string | undefined =>
      [name, spellings.get(name) ?? name].find((text) => known.has(text));
    const named = source.namedAs(inTrees, options);
    return { ...named, ...chooseColumns(named, known, { ...options, key: undefined }) };
  }
  if (options.key !== undefined || Object.keys(options.types ?? {}).length > 0)
    throw new UsageError(`${source.file} has its own names and types, so a key and types do not apply.`);
  const { file, described } = source;
  const all = [...source.columns.values()];
  return {
    file,
    rows: source.rows.map((row) => (described ? { ...row, name: known.inTitle(row.name) } : row)),
    columns: pick(file, [...source.columns.keys()], -1, options, (column) => all[column]),
  };
}

function fromTable(whole: Table, known: KnownNames, options: JoinOptions): NamedRows {
  const { file } = whole;
  const warn = (warning: string): void => options.onWarning?.(`${file}: ${warning}`);
  const key =
    options.key === undefined ? bestKey(whole, known, options) : findColumn(file, whole.header, options.key);
  const headless = startsWithData(whole, key, known);
  if (headless)
    warn(`line ${whole.headerRow?.line} names a tip, so it was read as data and not as a header.`);
  const { rows: all, ...layout } = headless ? withoutHeader(whole) : whole;
  const rows = all.filter(({ cells }) => cells[key] !== "");
  if (rows.length < all.length) {
    const first = all.find(({ cells }) => cells[key] === "")?.line;
    warn(
      `rows with nothing under "${layout.header[key]}" were left out: ${all.length - rows.length}, from line ${first}.`,
    );
  }
  const typer = new ColumnTyper({ ...layout, rows }, options);
  const types = byColumn(file, layout.header, options.types);
  const columns = pick(file, layout.header, key, options, (column) => typer.read(column, types.get(column)));
  if (options.splitLineage !== undefined) {
    const at = findColumn(file, layout.header, options.splitLineage);
    const ranks = splitLineages(
      rows.map(({ cells }) => cells[at]),
      (order) =>
        options.onNote?.(`Ranks without a prefix such as g__ were taken in the order ${order.join(", ")}.`),
    );
    if (ranks.size === 0)
      throw new InputError(`There are no lineages under "${layout.header[at]}" in ${file}.`);
    for (const [rank, column] of ranks) {
      if (columns.has(rank))
        throw new UsageError(`${file} has a column "${rank}" besides that rank of its lineages.`).withRemedy({
          option: "rename",
          effect: "keeps both",
        });
      columns.set(rank, column);
    }
  }
  return {
    file,
    key: layout.header[key],
    rows: rows.map(({ line, cells }) => ({ name: known.inCell(cells[key]), line })),
    columns,
  };
}

/** The column that matches the most distinct names. Of several, the one that repeats them least, then the first. */
function bestKey(table: Table, known: KnownNames, { onWarning }: JoinOptions): number {
  const { file, header, rows } = table;
  const tried = rows.slice(0, ROWS_TRIED).flatMap(({ cells }) => cells);
  const further = new Set(known.matchFurther(tried).map(({ query }) => query));
  const scores = header.map((_, column) => {
    const counts = new Map<string, number>();
    for (const { cells } of rows) counts.set(cells[column], (counts.get(cells[column]) ?? 0) + 1);
    const matched = [...counts].filter(([cell]) => known.has(known.inCell(cell)) || further.has(cell));
    return { column, names: matched.length, rows: matched.reduce((sum, [, count]) => sum + count, 0) };
  });
  const matching = scores
    .filter(({ names }) => names > 0)
    .sort((a, b) => b.names - a.names || a.rows - b.rows);
  if (matching.length === 0) throw noMatch(`No column of ${file}`, rows[0].cells.slice(0, 3), known, tried);
  const candidates = matching.filter(({ column }) => !isRowNames(table, column));
  if (candidates.length === 0) {
    const heading = header[matching[0].column];
    throw new InputError(
      `Only "${heading}" of ${file} names any node, and that column just counts the rows.`,
    ).withRemedy({ option: "key", value: heading, effect: "joins on it all the same" });
  }
  // A headed count, or the row numbers that sorting has shuffled, may be true names, so these only lose ties.
  const ties = candidates.filter(({ names }) => names === candidates[0].names);
  const isUnheadedNumber = (column: number): boolean =>
    table.headerRow?.cells[column] === "" && rows.every(({ cells }) => /^\d+$/.test(cells[column]));
  const best = ties.find(({ column }) => !countsRows(rows, column) && !isUnheadedNumber(column)) ?? ties[0];
  const rival = ties.find(
    ({ column }) =>
      column !== best.column &&
      rows.some(({ cells }) => matchKey(cells[column]) !== matchKey(cells[best.column])),
  );
  if (rival) {
    const [chosen, other] = [header[best.column], header[rival.column]];
    advise(
      onWarning,
      `${file}: "${chosen}" and "${other}" name equally many nodes. The rows were joined on "${chosen}".`,
      {
        option: "key",
        value: other,
        effect: "joins on the other",
      },
    );
  }
  return best.column;
}

function countsRows(rows: Table["rows"], column: number): boolean {
  const first = Number(rows[0].cells[column]);
  return (
    rows.length > 1 &&
    (first === 0 || first === 1) &&
    rows.every(({ cells }, row) => cells[column] === String(first + row))
  );
}

/** What R and pandas write before each row, or call that column when they read it back. */
function isRowNames({ headerRow, rows }: Table, column: number): boolean {
  if (
    !headerRow ||
    !/^(?:|X|Unnamed: \d+|\.\.\.\d+|index|row(?:[._ ]?(?:names?|id|number))?)$/i.test(headerRow.cells[column])
  )
    return false;
  return countsRows(rows, column);
}

export function noMatch(
  what: string,
  found: readonly string[],
  known: KnownNames,
  all: readonly string[] = found,
): InputError {
  const quote = (names: readonly string[]): string =>
    names.map((name) => `"${name.slice(0, 60)}"`).join(", ");
  const tips =
    known.examples.length > 0 ? `the tips have names such as ${quote(known.examples)}` : "no tip has a name";
  const error = new InputError(`${what} names any node. It starts with ${quote(found)}, and ${tips}.`);
  const remedies = known.remediesFor(all);
  return remedies.length > 0 ? error.withRemedy(...remedies) : error;
}

/** Whether the supposed header is the row of a tip that has no other. */
function startsWithData({ headerRow, rows }: Table, key: number, known: KnownNames): boolean {
  if (!headerRow || !known.hasTip(headerRow.cells[key]) || headsNumbers(headerRow, rows)) return false;
  const name = matchKey(headerRow.cells[key]);
  return !rows.some(({ cells }) => matchKey(cells[key]) === name);
}

function pick(
  file: string,
  header: readonly string[],
  key: number,
  options: JoinOptions,
  read: (column: number) => AnnotationColumn,
): Map<string, AnnotationColumn> {
  const chosen =
    options.columns?.map((name) => findColumn(file, header, name)) ??
    [...header.keys()].filter((column) => column !== key);
  if (chosen.length === 0)
    throw new InputError(`${file} has only names. Part its columns with tabs, commas or semicolons.`);
  const names = byColumn(file, header, options.rename);
  const columns = new Map<string, AnnotationColumn>();
  for (const column of new Set(chosen)) {
    const name = names.get(column) ?? header[column];
    if (columns.has(name)) throw new UsageError(`Two columns of ${file} would both be called "${name}".`);
    columns.set(name, read(column));
  }
  return columns;
}

function byColumn<Value>(
  file: string,
  header: readonly string[],
  settings: Readonly<Record<string, Value>> = {},
): Map<number, Value> {
  return new Map(Object.entries(settings).map(([name, value]) => [findColumn(file, header, name), value]));
}
