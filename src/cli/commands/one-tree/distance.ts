import { parseNode } from "../../../tree/node.js";
import type { Define } from "../../command.js";
import { printRecord } from "../../output/print.js";

export const define: Define = (command, session) => {
  command
    .argument("<tree>", "NAME or NAME/3")
    .argument("<from>", "a name, or an id such as @12")
    .argument("<to>", "another")
    .action(async (tree: string, from: string, to: string) => {
      await printRecord(
        session.out,
        await (await session.store()).nodes.distance(tree, parseNode(from), parseNode(to)),
      );
    });
};
