import { repeated } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";

export const define: Define = (command, session) => {
  command
    .argument("<trees>", "NAME or NAME/3")
    .option("--remove <name>", "take this annotation from every node, and list those that are left", repeated)
    .action(async (trees: string, { remove }: { remove?: string[] }) => {
      if (remove) {
        await (await session.storeForWriting()).annotations.remove(trees, remove);
        session.messages.note(`Removed ${remove.join(", ")} from ${trees}.`);
      }
      const catalogue = await (await session.store()).annotations.catalogue(trees);
      await printRows(session.out, catalogue, fields("name", "type", "count"));
    });
};
