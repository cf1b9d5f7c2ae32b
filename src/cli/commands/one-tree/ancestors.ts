import { parseNode } from "../../../tree/node.js";
import type { Define } from "../../command.js";
import { printNodes } from "../../output/print.js";

export const define: Define = (command, session) => {
  command
    .argument("<tree>", "NAME or NAME/3")
    .argument("<node>", "a name, or an id such as @12")
    .action(async (tree: string, node: string) => {
      await printNodes(session.out, (await session.store()).nodes.ancestors(tree, parseNode(node)));
    });
};
