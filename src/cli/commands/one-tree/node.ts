import { InvalidArgumentError } from "commander";
import { UsageError } from "../../../errors.js";
import { parseNode } from "../../../tree/node.js";
import type { Define } from "../../command.js";
import { printRecord } from "../../output/print.js";

function parseCoordinate(text: string): number[] {
  const positions = text.replace(/[[\]\s]/g, "");
  if (!/^(\d+(,\d+)*)?$/.test(positions))
    throw new InvalidArgumentError("Give child positions, such as 0,0,1.");
  return positions === "" ? [] : positions.split(",").map(Number);
}

export const define: Define = (command, session) => {
  command
    .argument("<tree>", "NAME or NAME/3")
    .argument("[node]", "a name, or an id such as @12")
    .option(
      "--at <coordinate>",
      "child positions from the node up to the root, such as 0,0,1",
      parseCoordinate,
    )
    .action(async (tree: string, node: string | undefined, { at }: { at?: number[] }) => {
      if ((node === undefined) === (at === undefined)) throw new UsageError("Give either a node or --at.");
      const { nodes } = await session.store();
      await printRecord(
        session.out,
        await (node === undefined ? nodes.at(tree, at ?? []) : nodes.get(tree, parseNode(node))),
      );
    });
};
