import { ParseError, type Position } from "../../errors.js";
import { PreorderBuilder } from "../../tree/builder.js";
import type { Tree } from "../../tree/tree.js";
import { describeFlaw, layOutTree } from "../layout.js";
import { NodeIds } from "../node-ids.js";
import { excerpt, NoTreeError, startOf } from "../reader.js";
import { parseNumberCell } from "../tables/cell-numbers.js";
import { isMissingCell, type Table, type TableRow } from "../tables/table.js";
import { annotateFromColumns } from "./other-columns.js";

/** Which columns of an edge list are which. */
export interface EdgeColumns {
  readonly header: TableRow | null;
  readonly rows: readonly TableRow[];
  readonly parent: number;
  readonly child: number;
  readonly length?: number;
  readonly name?: number;
  readonly support?: number;
  /** Whether its content says that it is an edge list, without being told. */
  readonly evident: boolean;
}

/** Headings in lower case and without punctuation, the likeliest first. */
const HEADINGS = {
  parent: [/^(?:parent|ancestor)(?:id|uid|node|name|taxid|nameusageid)?$/, /^(?:source|from)$/],
  child: [
    /^(?:child|descendant)(?:id|node|name)?$/,
    /^(?:target|to)$/,
    /^(?:node|nodeid|id|uid|taxid|taxonid)$/,
    /^(?:name|taxon|label)$/,
  ],
  length: [/^(?:branch|edge)?(?:length|len)s?$/, /^(?:brlen|bl|weight|dist|distance)$/],
  name: [/^(?:name|label|scientificname)$/],
  support: [/^support$/],
};
const ROWS_SEARCHED = 20;

export function findEdgeColumns(all: readonly TableRow[]): EdgeColumns | null {
  for (const [at, header] of all.slice(0, ROWS_SEARCHED).entries()) {
    const words = header.cells.map((cell) => cell.toLowerCase().replace(/[\W_]/g, ""));
    const find = (patterns: readonly RegExp[]): number | undefined =>
      patterns.map((pattern) => words.findIndex((word) => pattern.test(word))).find((column) => column >= 0);
    const [parent, child, length, name, support] = Object.values(HEADINGS).map(find);
    if (parent === undefined || child === undefined) continue;
    return {
      header,
      rows: all.slice(at + 1),
      parent,
      child,
      length,
      name: name === child ? undefined : name,
      support,
      evident: true,
    };
  }
  const width = all[0].cells.length;
  if (width < 2 || width > 3) return null;
  // R writes a matrix under the headings V1 and V2. A parent is known by having several children.
  const rows = /^[VX]1$/.test(all[0].cells[0]) && /^[VX]2$/.test(all[0].cells[1]) ? all.slice(1) : all;
  const [left, right] = [0, 1].map((column) => new Set(rows.map(({ cells }) => cells[column])));
  const [parent, child] = right.size < rows.length && left.size === rows.length ? [1, 0] : [0, 1];
  const [parents, children] = parent === 0 ? [left, right] : [right, left];
  const tops = [...parents].filter((key) => !children.has(key));
  const evident = children.size === rows.length && tops.length <= 1 && parents.size > 1;
  return { header: null, rows, parent, child, length: width === 3 ? 2 : undefined, evident };
}

export function buildEdgeTree(table: Table, columns: EdgeColumns): Tree {
  const { header, rows, parent, child, length, name, support } = columns;
  if (rows.length === 0)
    throw new NoTreeError("there is no tree in it: the table has no rows.", startOf(table.file));
  let line = 1;
  const where = (column = 0): Position => ({ file: table.file, line, column: column + 1 });
  const builder = new PreorderBuilder(where);
  const known = new NodeIds<string>(where);
  const [keys, lines]: [string[], number[]] = [[], []];
  const addNode = (key: string): number => {
    const id = builder.add(-1);
    known.set(key.normalize("NFC"), id);
    [keys[id], lines[id]] = [key, line];
    if (name === undefined) builder.setName(id, key);
    return id;
  };
  const number = ({ cells }: TableRow, column: number | undefined): number | null => {
    if (column === undefined || isMissingCell(cells[column])) return null;
    const value = parseNumberCell(
      cells[column],
      /,/.test(cells[column]) && !/\./.test(cells[column]) ? "," : ".",
    );
    if (value === null) throw new ParseError(`${excerpt(cells[column])} is not a number.`, where(column));
    return value;
  };

  const ids = rows.map((row) => {
    line = row.line;
    const key = row.cells[child];
    if (key === "") throw new ParseError("this row names no child.", where(child));
    const earlier = known.get(key.normalize("NFC"));
    if (earlier !== undefined) {
      throw new ParseError(
        `${excerpt(key)} has a parent already, on line ${lines[earlier]}. A network is no tree.`,
        where(child),
      );
    }
    const id = addNode(key);
    if (name !== undefined && !isMissingCell(row.cells[name])) builder.setName(id, row.cells[name]);
    builder.setLength(id, number(row, length));
    builder.setSupport(id, number(row, support));
    return id;
  });
  const parents = rows.map((row) => {
    line = row.line;
    const key = row.cells[parent];
    const isNone = key === row.cells[child] || (!known.has(key) && /^(?:|NA|null|none|nan|-|-1)$/i.test(key));
    return isNone ? -1 : (known.get(key.normalize("NFC")) ?? addNode(key));
  });
  while (parents.length < builder.size) parents.push(-1);
  // Beside a column of names, the ids are worth keeping too.
  annotateFromColumns(
    builder,
    { ...table, headerRow: header, rows },
    [parent, length, name ?? child, support],
    ids,
  );
  const layout = layOutTree(parents, (id, flaw) => {
    line = lines[id];
    return new ParseError(`${excerpt(keys[id])} ${describeFlaw(flaw)}`, where());
  });
  return builder.build({}, layout);
}
