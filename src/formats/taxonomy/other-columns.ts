import type { PreorderBuilder } from "../../tree/builder.js";
import { ColumnTyper } from "../tables/column-types.js";
import { nameColumns } from "../tables/header.js";
import type { Table } from "../tables/table.js";

/** Makes annotations of the headed columns that the tree was not made from. `ids` has the node of each row. */
export function annotateFromColumns(
  builder: PreorderBuilder,
  table: Table,
  used: readonly (number | null | undefined)[],
  ids: readonly number[],
): void {
  const headings = table.headerRow?.cells ?? [];
  const header = nameColumns(headings);
  const typer = new ColumnTyper({ ...table, header });
  header.forEach((name, column) => {
    if (used.includes(column) || headings[column] === "") return;
    const { type, values } = typer.read(column);
    values.forEach((value, row) => {
      if (value !== undefined) builder.annotate(ids[row], name, value, type);
    });
  });
}
