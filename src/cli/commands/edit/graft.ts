import { graft } from "../../../edit/graft.js";
import { parseNode } from "../../../tree/node.js";
import { readOneTree, takesSource } from "../../arguments/source.js";
import { decimal } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { yieldsTrees } from "../../output/trees.js";
import { type EditOptions, editEach, requireOneOf, requireOneStdin, requireWith } from "./each-tree.js";

interface Options extends EditOptions {
  readonly under?: string;
  readonly beside?: string;
  readonly distance?: number;
}

export const define: Define = (command, session) => {
  takesSource(command)
    .argument("<scion>", "the tree to add: NAME, NAME/3, a file or -")
    .option("--under <node>", "add it as the last child of this node")
    .option("--beside <node>", "add it as the sister of this node")
    .option("--distance <d>", "with --beside, how far above the node; half its branch by default", decimal);
  yieldsTrees(command).action(async (source: string, scionSource: string, options: Options) => {
    const { under, beside, distance } = options;
    requireOneOf({ "--under": under, "--beside": beside });
    requireWith("--distance", distance, "--beside", beside);
    requireOneStdin(source, scionSource);
    const place =
      beside === undefined ? { under: parseNode(under ?? "") } : { beside: parseNode(beside), distance };
    const scion = await readOneTree(session, scionSource);
    await editEach(session, options, {
      operation: "graft",
      source,
      also: [scionSource],
      apply: (tree, remarks) => graft(tree, scion, place, remarks),
    });
  });
};
