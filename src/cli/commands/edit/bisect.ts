import { type BisectOptions, bisect } from "../../../edit/bisect.js";
import { parseNode } from "../../../tree/node.js";
import { takesSource } from "../../arguments/source.js";
import { decimal } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { yieldsTrees } from "../../output/trees.js";
import { type EditOptions, editEach } from "./each-tree.js";

export const define: Define = (command, session) => {
  takesSource(command)
    .argument("<node>", "a name, or an id such as @12")
    .option("--distance <d>", "how far above the node; half its branch by default", decimal);
  yieldsTrees(command).action((source: string, node: string, options: EditOptions & BisectOptions) =>
    editEach(session, options, {
      operation: "bisect",
      source,
      apply: (tree) => bisect(tree, parseNode(node), options),
    }),
  );
};
