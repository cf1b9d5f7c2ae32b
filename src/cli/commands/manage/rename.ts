import type { Define } from "../../command.js";
import { printOutcome } from "../../output/print.js";

export const define: Define = (command, session) => {
  command
    .argument("<name>", "the collection")
    .argument("<new>", "its new name")
    .action(async (from: string, name: string) => {
      await (await session.storeForWriting()).trees.rename(from, name);
      await printOutcome(session.out, { name, from }, `Renamed ${from} to ${name}.`);
    });
};
