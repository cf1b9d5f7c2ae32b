import { type TaxaOptions, takesTaxa, taxaInStoredTree } from "../../arguments/taxa.js";
import type { Define } from "../../command.js";
import { printRecord } from "../../output/print.js";

export const define: Define = (command, session) => {
  takesTaxa(command.argument("<tree>", "NAME or NAME/3")).action(
    async (tree: string, taxa: string[], options: TaxaOptions) => {
      const { nodes, lookup } = await taxaInStoredTree(session, tree, taxa, options);
      await printRecord(session.out, await (await session.store()).nodes.mrca(tree, nodes, lookup));
    },
  );
};
