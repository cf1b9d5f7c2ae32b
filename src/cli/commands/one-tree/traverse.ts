import { Option } from "commander";
import { parseNode } from "../../../tree/node.js";
import type { TraversalOrder } from "../../../tree/traversal.js";
import { wholeNumber } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { printNodes } from "../../output/print.js";

interface Options {
  readonly order: TraversalOrder;
  readonly tips?: boolean;
  readonly maxDepth?: number;
}

export const define: Define = (command, session) => {
  command
    .argument("<tree>", "NAME or NAME/3")
    .argument("[node]", "where to start; the root by default")
    .addOption(
      new Option("--order <order>", "parents first, children first, or by depth")
        .choices(["pre", "post", "level"])
        .default("pre"),
    )
    .option("--tips", "list only tips")
    .option("--max-depth <n>", "go at most this many branches below the node", wholeNumber(0))
    .action(async (tree: string, node: string | undefined, { order, tips, maxDepth }: Options) => {
      const { nodes } = await session.store();
      await printNodes(
        session.out,
        nodes.traverse(tree, parseNode(node ?? "@0"), { order, tipsOnly: tips, maxDepth }),
      );
    });
};
