import { Option } from "commander";
import { plural } from "../../../counting.js";
import { UsageError } from "../../../errors.js";
import { SEQUENCE } from "../../../formats/matrices/matrix.js";
import {
  type NodeTable,
  TABLE_FORMATS,
  type TableFormat,
  writeTable,
} from "../../../formats/tables/write-table.js";
import type { AnnotationValue } from "../../../tree/annotations.js";
import { parseNode } from "../../../tree/node.js";
import type { Define } from "../../command.js";
import { type Columns, printRows } from "../../output/print.js";
import type { Session } from "../../session.js";
import { columnList } from "./column-options.js";

interface Options {
  readonly under?: string;
  readonly tips?: boolean;
  readonly columns?: readonly string[];
  readonly format?: TableFormat;
}

export const define: Define = (command, session) => {
  command
    .argument("<tree>", "NAME or NAME/3")
    .option("--under <node>", "only this node's clade")
    .option("--tips", "only tips")
    .option(
      "--columns <a,b>",
      "the annotations, or fields such as length, to put beside the names",
      columnList,
    )
    .addOption(
      new Option(
        "--format <format>",
        `fasta writes the tips' "${SEQUENCE}", or the one column given`,
      ).choices(TABLE_FORMATS),
    )
    .action(async (tree: string, { under = "@0", tips, columns, format }: Options) => {
      const { out } = session;
      if (out.json && format) throw new UsageError("Give --json or --format, not both.");
      const { annotations } = await session.store();
      const fasta = format === "fasta";
      const table = await annotations.tabulate(tree, {
        under: parseNode(under),
        tipsOnly: tips || fasta,
        columns: columns ?? (fasta ? [SEQUENCE] : undefined),
      });
      if (fasta) return printFasta(session, table);
      if (format || !(out.json || out.isTerminal)) return out.writeAll(writeTable(table, format ?? "tsv"));
      const cells: Columns<Row> = Object.fromEntries(
        table.header.map((name) => [name, (row: Row) => row[name]]),
      );
      await printRows(out, records(table), cells);
    });
};

type Row = Readonly<Record<string, AnnotationValue | null>>;

function* records({ header, rows }: NodeTable): Generator<Row> {
  for (const cells of rows) yield Object.fromEntries(header.map((name, column) => [name, cells[column]]));
}

async function printFasta(session: Session, table: NodeTable): Promise<void> {
  await session.out.writeAll(writeTable(table, "fasta"));
  const lacking = [...table.rows].filter((cells) => cells.includes(null)).length;
  if (lacking > 0) session.messages.note(`Left out ${plural(lacking, "tip")} without a name or a sequence.`);
}
