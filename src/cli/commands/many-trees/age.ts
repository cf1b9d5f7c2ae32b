import { type TaxaOptions, takesTaxa } from "../../arguments/taxa.js";
import type { Define } from "../../command.js";
import { printRecord } from "../../output/print.js";
import { gatherGroup, type InOptions, takesIn } from "./arguments.js";

export const define: Define = (command, session) => {
  takesIn(takesTaxa(command)).action(async (words: string[], options: TaxaOptions & InOptions) => {
    const { taxa, scope } = await gatherGroup(session, words, options);
    await printRecord(session.out, await (await session.store()).clades.age(taxa, scope));
  });
};
