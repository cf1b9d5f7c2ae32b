import { Option } from "commander";
import { type MatrixKind, matrixRows } from "../../../analysis/matrix.js";
import { tipNames } from "../../../tree/clade-measures.js";
import { readOneTree, type SourceOptions, takesSource } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { pipedCell, terminalCell } from "../../output/cells.js";

interface Options extends SourceOptions {
  readonly kind: MatrixKind;
}

/** The most that a number takes at a terminal, unless it has an exponent. */
const NUMBER_WIDTH = 10;

export const define: Define = (command, session) => {
  const kind = new Option("--kind <kind>", "path lengths, or the variance-covariance matrix");
  takesSource(command)
    .addOption(kind.choices(["distance", "vcv"]).default("distance"))
    .action(async (source: string, options: Options) => {
      const { out } = session;
      const tree = await readOneTree(session, source, options);
      const rows = matrixRows(tree, options.kind);
      const taxa = tipNames(tree);
      let rank = 0;
      if (out.json) {
        await out.write(`{"taxa":${JSON.stringify(taxa)},"values":[`);
        for (const row of rows) await out.write(`${rank++ === 0 ? "" : ","}\n[${row.join()}]`);
        return out.write("\n]}\n");
      }
      // A table's columns go by their headings, and the names of tips may repeat.
      const names = taxa.map(out.isTerminal ? terminalCell : pipedCell);
      const widest = names.reduce((most, { length }) => Math.max(most, length), 0);
      const aligned = (name: string, cells: readonly string[]): string =>
        [
          name.padEnd(widest),
          ...cells.map((cell, at) => cell.padStart(Math.max(NUMBER_WIDTH, names[at].length))),
        ].join("  ");
      await out.write(`${out.isTerminal ? aligned("", names) : ["taxon", ...names].join("\t")}\n`);
      for (const row of rows) {
        const name = names[rank++];
        await out.write(
          `${out.isTerminal ? aligned(name, Array.from(row, terminalCell)) : `${name}\t${row.join("\t")}`}\n`,
        );
      }
    });
};
