import { unroot } from "../../../edit/reroot.js";
import { takesSource } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { yieldsTrees } from "../../output/trees.js";
import { commaList, type EditOptions, editEach } from "./each-tree.js";

interface Options extends EditOptions {
  readonly branchAnnotations?: readonly string[];
}

export const define: Define = (command, session) => {
  takesSource(command).option("--branch-annotations <a,b>", "annotations that belong to branches", commaList);
  yieldsTrees(command).action((source: string, options: Options) =>
    editEach(session, options, {
      operation: "unroot",
      source,
      apply: (tree, remarks) => unroot(tree, { ...remarks, branchAnnotations: options.branchAnnotations }),
    }),
  );
};
