import type { Define } from "../../command.js";
import { plural, printOutcome } from "../../output/print.js";

export const defineUpkeepCommands: Define = (db, session) => {
  db.command("migrate")
    .description("Bring the store to the version that this phylostore uses")
    .action(async () => {
      const applied = await (await session.store({ checkSchema: false })).maintenance.migrate();
      const sentence = applied.length > 0 ? `Applied ${applied.join(", ")}.` : "The store is up to date.";
      await printOutcome(session.out, { applied }, sentence);
    });

  db.command("clean")
    .description("Clear up after writes that were interrupted")
    .action(async () => {
      const swept = await (await session.store()).maintenance.clean();
      const sentence =
        swept > 0
          ? `Cleared up after ${plural(swept, "interrupted write")}.`
          : "There was nothing to clear up.";
      await printOutcome(session.out, { swept }, sentence);
    });
};
