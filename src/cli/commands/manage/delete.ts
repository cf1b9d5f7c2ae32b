import { createInterface } from "node:readline/promises";
import { plural } from "../../../counting.js";
import { UsageError } from "../../../errors.js";
import type { Define } from "../../command.js";
import { printOutcome } from "../../output/print.js";
import type { Session } from "../../session.js";

export const define: Define = (command, session) => {
  command
    .argument("<name>", "the collection")
    .option("-y, --yes", "do not ask first")
    .action(async (name: string, { yes }: { yes?: boolean }) => {
      const deleted = yes === true || (await confirmed(session, name));
      if (deleted) await (await session.storeForWriting()).trees.delete(name);
      await printOutcome(session.out, { name, deleted }, `${deleted ? "Deleted" : "Kept"} ${name}.`);
    });
};

async function confirmed(session: Session, name: string): Promise<boolean> {
  const { trees } = await (await session.store()).trees.collection(name);
  if (!process.stdin.isTTY)
    throw new UsageError(`There is no terminal to ask at. Add --yes to delete ${name}.`);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal
    .question(`Delete ${name} and its ${plural(trees, "tree")}? [y/N] `)
    .catch(() => "");
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}
