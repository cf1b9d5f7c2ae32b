import { parseNode, wholeNumber } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { printNodes } from "../../output/print.js";

interface Options {
  readonly name?: string;
  readonly under?: string;
  readonly tips?: boolean;
  readonly limit?: number;
}

export const define: Define = (command, session) => {
  command
    .argument("<tree>", "NAME or NAME/3")
    .option("--name <text>", "part of a name, matched as loosely as whole names are")
    .option("--under <node>", "search only this node's clade")
    .option("--tips", "find only tips")
    .option("--limit <n>", "stop after this many", wholeNumber(0))
    .action(async (tree: string, { name, under, tips, limit }: Options) => {
      const query = {
        name,
        under: under === undefined ? undefined : parseNode(under),
        tipsOnly: tips,
        limit,
      };
      await printNodes(session.out, (await session.store()).nodes.find(tree, query));
    });
};
