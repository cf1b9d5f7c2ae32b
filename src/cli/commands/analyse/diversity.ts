import { phylogeneticDiversity } from "../../../analysis/diversity.js";
import { readOneTree, type SourceOptions, takesSource } from "../../arguments/source.js";
import { gatherTaxa, type TaxaOptions, takesTaxa, taxaInTree } from "../../arguments/taxa.js";
import type { Define } from "../../command.js";
import { printRecord } from "../../output/print.js";
import { requireOneStdin } from "../edit/each-tree.js";

export const define: Define = (command, session) => {
  takesTaxa(takesSource(command)).action(
    async (source: string, words: string[], options: SourceOptions & TaxaOptions) => {
      requireOneStdin(source, ...(options.namesFile ?? []));
      const taxa = await gatherTaxa(session, words, options);
      const tree = await readOneTree(session, source, options);
      await printRecord(session.out, { pd: phylogeneticDiversity(tree, taxaInTree(tree, taxa)) });
    },
  );
};
