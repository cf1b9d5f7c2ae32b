import { type TaxaOptions, takesTaxa } from "../../arguments/taxa.js";
import { wholeNumber } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";
import { gatherGroup, type InOptions, takesIn } from "./arguments.js";

interface Options extends TaxaOptions, InOptions {
  readonly min?: number;
}

export const define: Define = (command, session) => {
  takesIn(takesTaxa(command))
    .option(
      "--min <n>",
      "list the trees with at least this many of the taxa, not only those with all",
      wholeNumber(0),
    )
    .action(async (words: string[], options: Options) => {
      const { taxa, scope } = await gatherGroup(session, words, options);
      const rows = await (await session.store()).clades.trees(taxa, { ...scope, min: options.min });
      await printRows(session.out, rows, fields("tree", "present"));
    });
};
