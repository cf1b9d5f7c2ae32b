import { parseNode, wholeNumber } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";

export const define: Define = (command, session) => {
  command
    .argument("<tree>", "NAME or NAME/3")
    .argument("<node>", "a name, or an id such as @12")
    .option("--count <n>", "how many tips to list", wholeNumber(1), 1)
    .action(async (tree: string, node: string, { count }: { count: number }) => {
      const tips = await (await session.store()).nodes.nearest(tree, parseNode(node), { count });
      await printRows(session.out, tips, fields("name", "id", "distance", "branches"));
    });
};
