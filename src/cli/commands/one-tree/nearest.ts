import type { NearestOptions } from "../../../store/nodes/node-repository.js";
import { parseNode } from "../../../tree/node.js";
import { onlyOneFilter } from "../../arguments/taxa.js";
import { wholeNumber } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";

export const define: Define = (command, session) => {
  command
    .argument("<tree>", "NAME or NAME/3")
    .argument("<node>", "a name, or an id such as @12")
    .option("--count <n>", "how many tips to list", wholeNumber(1), 1)
    .option("--where <filter>", "only tips that pass a filter, such as 'mass > 10'", onlyOneFilter)
    .action(async (tree: string, node: string, { count, where }: NearestOptions) => {
      const tips = await (await session.store()).nodes.nearest(tree, parseNode(node), { count, where });
      await printRows(session.out, tips, fields("name", "id", "distance", "branches"));
    });
};
