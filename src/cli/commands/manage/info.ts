import type { Define } from "../../command.js";
import { printRecord } from "../../output/print.js";

export const define: Define = (command, session) => {
  command.argument("<tree>", "NAME or NAME/3").action(async (tree: string) => {
    await printRecord(session.out, await (await session.store()).trees.info(tree));
  });
};
