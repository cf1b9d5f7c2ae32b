import { type TaxaOptions, takesTaxa, taxaInStoredTree } from "../../arguments/taxa.js";
import { type RootednessOptions, rootedness, takesRootedness } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { printRecord } from "../../output/print.js";

export const define: Define = (command, session) => {
  takesTaxa(command.argument("<tree>", "NAME or NAME/3"));
  takesRootedness(command).action(
    async (tree: string, taxa: string[], options: TaxaOptions & RootednessOptions) => {
      const { nodes, lookup } = await taxaInStoredTree(session, tree, taxa, options);
      const store = await session.store();
      await printRecord(
        session.out,
        await store.nodes.monophyly(tree, nodes, { ...lookup, rooted: rootedness(options) }),
      );
    },
  );
};
