import { resolvePolytomies } from "../../../edit/resolve.js";
import { takesSource } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { yieldsTrees } from "../../output/trees.js";
import { type EditOptions, editEach } from "./each-tree.js";

export const define: Define = (command, session) => {
  yieldsTrees(takesSource(command)).action((source: string, options: EditOptions) =>
    editEach(session, options, { operation: "resolve", source, apply: resolvePolytomies }),
  );
};
