import { describeReadings } from "../../../clades/scan/readings.js";
import { type TaxaOptions, takesTaxa } from "../../arguments/taxa.js";
import { type RootednessOptions, rootedness, takesRootedness, wholeNumber } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { fields, printJson, printRecord, printTable } from "../../output/print.js";
import { gatherGroup, type InOptions, takesIn, takesMinSupport } from "./arguments.js";
import { shortened } from "./describe.js";

interface Options extends TaxaOptions, InOptions, RootednessOptions {
  readonly complete?: boolean;
  readonly minSupport?: number;
  readonly each?: boolean;
  readonly conflicts?: number;
}

export const define: Define = (command, session) => {
  takesMinSupport(takesRootedness(takesIn(takesTaxa(command))))
    .option("--complete", "count a tree as uninformative if it lacks any of the taxa")
    .option("--each", "give each tree's status")
    .option(
      "--conflicts <n>",
      "how many of the commonest conflicting groups to give; 5 by default",
      wholeNumber(0),
    )
    .action(async (words: string[], options: Options) => {
      const { out } = session;
      const { complete, minSupport, each } = options;
      const { taxa, scope } = await gatherGroup(session, words, options);
      const query = {
        ...scope,
        complete,
        minSupport,
        each,
        conflicts: options.conflicts,
        rooted: rootedness(options),
      };
      const result = await (await session.store()).clades.clade(taxa, query);
      if (out.json) return printJson(out, result);

      const { readAs, conflicts, byTree, ...counts } = result;
      session.messages.note(describeReadings(readAs, counts.trees, "could speak to the group"));
      if (byTree) {
        await printTable(out, byTree, fields("tree", "status", "present"));
        // A pipe gets the one table.
        if (!out.isTerminal) return;
        out.append("\n");
      }
      await printRecord(out, counts);
      if (conflicts.length === 0) return;
      out.append("\n");
      await printTable(out, conflicts, {
        trees: ({ count }) => count,
        "conflicting group": (group) => shortened(group.taxa, out.isTerminal),
      });
    });
};
