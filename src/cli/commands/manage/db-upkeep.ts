import { plural } from "../../../counting.js";
import type { BackupSummary } from "../../../store/backup/format.js";
import type { Verification } from "../../../store/verify/verify.js";
import type { Define } from "../../command.js";
import { showControls } from "../../output/cells.js";
import { printOutcome } from "../../output/print.js";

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

  db.command("verify")
    .description("Check the graph, and everything that is derived from it")
    .argument("[name]", "a collection; all of them by default")
    .option("--repair", "rebuild from the graph what is derived from it")
    .action(async (name: string | undefined, { repair }: { repair?: boolean }) => {
      const store = await (repair ? session.storeForWriting() : session.store());
      const verification = await store.maintenance.verify(name, { repair });
      session.status = verification.ok ? 0 : 1;
      await printOutcome(session.out, verification, describeVerification(verification));
    });

  db.command("backup")
    .description("Write the whole store to one file")
    .argument("<file>")
    .action(async (file: string) => {
      const summary = await (await session.storeForWriting()).maintenance.backup(file);
      await printOutcome(session.out, summary, `Backed up ${describeBackup(summary)} to ${file}.`);
    });

  db.command("restore")
    .description("Add the collections of a backup to the store")
    .argument("<file>", "a backup, or - for standard input")
    .option("--replace", "take the place of collections with the same names")
    .action(async (file: string, { replace }: { replace?: boolean }) => {
      const summary = await (await session.storeForWriting()).maintenance.restore(file, { replace });
      await printOutcome(session.out, summary, `Restored ${describeBackup(summary)}.`);
    });
};

function describeVerification({ problems, repaired }: Verification): string {
  const lines = [
    ...repaired.map(({ tree, message }) => `${tree}: ${message} Repaired.`),
    ...problems.map(({ tree, message }) => `${tree}: ${message}`),
  ];
  if (problems.length === 0) lines.push(repaired.length > 0 ? "No problems remain." : "No problems found.");
  else if (problems.every(({ repairable }) => repairable))
    lines.push("--repair rebuilds these from the graph.");
  else lines.push("The graph itself is damaged. Restore a backup, or import the trees again with --replace.");
  return lines.map(showControls).join("\n");
}

function describeBackup({ collections, trees, nodes }: BackupSummary): string {
  return `${plural(collections.length, "collection")} (${plural(trees, "tree")}, ${plural(nodes, "node")})`;
}
