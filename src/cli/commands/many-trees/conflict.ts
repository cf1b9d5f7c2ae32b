import { conflict } from "../../../clades/alignment/conflict.js";
import { readOneTree } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";
import { takesMinSupport, tell } from "./arguments.js";
import { cladeLabel } from "./describe.js";

export const define: Define = (command, session) => {
  command
    .argument("<first>", "the tree whose nodes are judged: NAME, NAME/3 or a file")
    .argument("<second>", "the tree to judge them against");
  takesMinSupport(command).action(
    async (first: string, second: string, { minSupport }: { minSupport?: number }) => {
      const judged = (await readOneTree(session, first)).with({ label: first });
      const rows = conflict(judged, await readOneTree(session, second), { ...tell(session), minSupport });
      await printRows(session.out, rows, {
        ...fields("node", "status", "witnesses"),
        clade: ({ node }) => cladeLabel(judged, node),
      });
    },
  );
};
