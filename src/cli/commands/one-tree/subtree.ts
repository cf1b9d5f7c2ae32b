import { type TaxaOptions, takesTaxa, taxaInStoredTree } from "../../arguments/taxa.js";
import { wholeNumber } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { emitTrees, type TreeOutputOptions, yieldsTrees } from "../../output/trees.js";

interface Options extends TaxaOptions, TreeOutputOptions {
  readonly maxDepth?: number;
}

export const define: Define = (command, session) => {
  takesTaxa(command.argument("<tree>", "NAME or NAME/3"));
  command.option("--max-depth <n>", "go at most this many branches below the MRCA", wholeNumber(0));
  yieldsTrees(command).action(async (tree: string, taxa: string[], options: Options) => {
    const { nodes, lookup } = await taxaInStoredTree(session, tree, taxa, options);
    const clade = await (await session.store()).nodes.subtree(tree, nodes, {
      ...lookup,
      maxDepth: options.maxDepth,
    });
    await emitTrees(session, [clade], options, { operation: "subtree", from: [tree] });
  });
};
