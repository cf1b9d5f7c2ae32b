import { type LadderizeOptions, ladderize } from "../../../edit/ladderize.js";
import { takesSource } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { yieldsTrees } from "../../output/trees.js";
import { type EditOptions, editEach } from "./each-tree.js";

export const define: Define = (command, session) => {
  takesSource(command).option("--reverse", "put larger clades first");
  yieldsTrees(command).action((source: string, options: EditOptions & LadderizeOptions) =>
    editEach(session, options, { operation: "ladderize", source, apply: (tree) => ladderize(tree, options) }),
  );
};
