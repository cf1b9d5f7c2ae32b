import { withConcordance } from "../../../clades/branches/concordance.js";
import { plural } from "../../../counting.js";
import { UsageError } from "../../../errors.js";
import { checkCollectionName } from "../../../store/references.js";
import { readOneTree } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { fields, printJson, printTable } from "../../output/print.js";
import { describeImport, saveTrees } from "../../output/trees.js";
import { type InOptions, takesIn } from "./arguments.js";
import { cladeLabel } from "./describe.js";

interface Options extends Required<InOptions> {
  readonly save?: string;
  readonly replace?: boolean;
}

export const define: Define = (command, session) => {
  takesIn(command.argument("<tree>", "the reference tree: NAME, NAME/3 or a file"), { required: true })
    .option("--save <name>", "also store the reference tree, with the counts as annotations")
    .option("--replace", "with --save, take the place of a collection of that name")
    .action(async (source: string, options: Options) => {
      const { save, replace } = options;
      if (save !== undefined) checkCollectionName(save);
      else if (replace) throw new UsageError("--replace goes with --save.");
      const tree = await readOneTree(session, source);
      const result = await (await session.store()).clades.concordance(tree, { in: options.in });
      if (save !== undefined) {
        const origin = { operation: "concordance", from: [source, ...options.in] };
        session.messages.note(
          describeImport(await saveTrees(session, save, [withConcordance(tree, result)], origin, replace)),
        );
      }
      if (
        result.branches.some(({ decisive }) => decisive === 0) &&
        !result.branches.some(({ decisive }) => decisive)
      )
        session.messages.warn(
          `No tree is decisive for any branch. Do they name their taxa as ${source} does?`,
        );
      if (session.out.json) return printJson(session.out, result);
      session.messages.note(`${plural(result.trees, "tree")}, read as unrooted.`);
      await printTable(session.out, result.branches, {
        ...fields("node", "decisive", "concordant", "discordant1", "discordant2", "other", "gcf"),
        clade: ({ node }) => cladeLabel(tree, node),
      });
    });
};
