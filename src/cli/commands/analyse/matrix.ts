import { Option } from "commander";
import { checkMatrix, type MatrixKind, matrixRows } from "../../../analysis/matrix.js";
import { tipNames } from "../../../tree/clade-measures.js";
import { readOneTree, type SourceOptions, takesSource } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { pipedCell, terminalCell } from "../../output/cells.js";

interface Options extends SourceOptions {
  readonly kind: MatrixKind;
}

// The usual tables will not do: their columns go by their headings, and the names of tips may repeat.
type Writer = (taxa: readonly string[], rows: () => Iterable<Float64Array>) => Iterable<string>;

const asJson: Writer = function* (taxa, rows) {
  let rank = 0;
  yield `{"taxa":${JSON.stringify(taxa)},"values":[`;
  for (const row of rows()) yield `${rank++ === 0 ? "" : ","}\n[${row.join()}]`;
  yield "\n]}\n";
};

const tabbed: Writer = function* (taxa, rows) {
  const names = taxa.map(pipedCell);
  let rank = 0;
  yield `taxon\t${names.join("\t")}\n`;
  for (const row of rows()) yield `${names[rank++]}\t${row.join("\t")}\n`;
};

const aligned: Writer = function* (taxa, rows) {
  const names = taxa.map(terminalCell);
  const widest = (cells: readonly string[]): number =>
    cells.reduce((most, { length }) => Math.max(most, length), 0);
  // The matrix is symmetric, so a column is as wide as the widest cell in its row.
  const widths = Array.from(rows(), (row, rank) => widest([names[rank], ...Array.from(row, terminalCell)]));
  const margin = widest(names);
  const line = (name: string, cells: readonly string[]): string =>
    `${name.padEnd(margin)}  ${cells.map((cell, at) => cell.padStart(widths[at])).join("  ")}\n`;
  let rank = 0;
  yield line("", names);
  for (const row of rows()) yield line(names[rank++], Array.from(row, terminalCell));
};

export const define: Define = (command, session) => {
  const kind = new Option("--kind <kind>", "path lengths, or the variance-covariance matrix");
  takesSource(command)
    .addOption(kind.choices(["distance", "vcv"]).default("distance"))
    .action(async (source: string, options: Options) => {
      const { out } = session;
      const tree = await readOneTree(session, source, options);
      checkMatrix(tree);
      const write = out.json ? asJson : out.isTerminal ? aligned : tabbed;
      await out.writeAll(write(tipNames(tree), () => matrixRows(tree, options.kind)));
    });
};
