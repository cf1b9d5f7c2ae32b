import { UsageError } from "../../../errors.js";
import { isTreesReference } from "../../../store/references.js";
import { readOneTree, readsFiles, type SourceOptions } from "../../arguments/source.js";
import { type RootednessOptions, rootedness, takesRootedness } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";
import { askSource } from "./arguments.js";

export const define: Define = (command, session) => {
  command
    .argument("<first>", "one tree: NAME, NAME/3, a file, or - for standard input")
    .argument("<others>", "the trees to compare it with, in the same ways; --burnin applies to these");
  takesRootedness(readsFiles(command)).action(
    async (first: string, others: string, options: SourceOptions & RootednessOptions) => {
      if (first === "-" && others === "-") throw new UsageError("Only one of the two can be standard input.");
      const firstIsFile = !isTreesReference(first);
      const tree = (await readOneTree(session, first, firstIsFile ? { labels: options.labels } : {})).with({
        label: first,
      });
      const query = { rooted: rootedness(options) };
      const reading = firstIsFile && isTreesReference(others) ? { burnin: options.burnin } : options;
      const rows = await askSource(session, others, reading, {
        stored: (clades) => clades.compare(tree, others, query),
        file: ({ compareTrees }, trees) => compareTrees(tree, trees, query),
      });
      await printRows(
        session.out,
        rows,
        fields("tree", "rooted", "sharedTaxa", "rf", "normalizedRf", "branchScore"),
      );
    },
  );
};
