import { parseNode } from "../../../tree/node.js";
import { onlyOneFilter } from "../../arguments/taxa.js";
import { wholeNumber } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { printNodes } from "../../output/print.js";

interface Options {
  readonly name?: string;
  readonly regex?: string;
  readonly where?: string;
  readonly under?: string;
  readonly tips?: boolean;
  readonly limit?: number;
}

export const define: Define = (command, session) => {
  command
    .argument("<tree>", "NAME or NAME/3")
    .option("--name <text>", "part of a name, matched as loosely as whole names are")
    .option("--regex <pattern>", "an RE2 pattern to find in names as they are written")
    .option("--where <filter>", "a filter, such as 'mass > 10 and not extinct'", onlyOneFilter)
    .option("--under <node>", "search only this node's clade")
    .option("--tips", "find only tips")
    .option("--limit <n>", "stop after this many", wholeNumber(0))
    .action(async (tree: string, { name, regex, where, under, tips, limit }: Options) => {
      const query = {
        name,
        regex,
        where,
        under: under === undefined ? undefined : parseNode(under),
        tipsOnly: tips,
        limit,
      };
      await printNodes(session.out, (await session.store()).nodes.find(tree, query));
    });
};
