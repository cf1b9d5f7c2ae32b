import { plural } from "../../../counting.js";
import { dateTree } from "../../../edit/ages.js";
import { listSome } from "../../../tree/describe.js";
import { takesSource } from "../../arguments/source.js";
import { wholeNumber } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { yieldsTrees } from "../../output/trees.js";
import { type EditOptions, editEach, requireOneStdin } from "./each-tree.js";
import { type NodeTableOptions, readAges, takesNodeTable } from "./node-table.js";

interface Options extends EditOptions, NodeTableOptions {
  readonly ages: string;
  readonly smooth?: number;
  readonly skipMissing?: boolean;
}

export const define: Define = (command, session) => {
  takesNodeTable(
    takesSource(command).requiredOption("--ages <table>", "a table of nodes and their ages"),
    "name,age",
  )
    .option("--smooth <n>", "passes that space out the nodes without an age", wholeNumber(0))
    .option("--skip-missing", "go on without the names that are not found");
  yieldsTrees(command).action(async (source: string, options: Options) => {
    const { smooth, skipMissing } = options;
    requireOneStdin(source, options.ages);
    const ages = await readAges(session, options.ages, options);
    await editEach(session, options, {
      operation: "date",
      source,
      apply: (tree, { onWarning }) => {
        const onSkipped = (names: readonly string[]): void =>
          onWarning(`Skipped ${plural(names.length, "unknown name")}: ${listSome(names)}`);
        return dateTree(tree, ages, { smooth, skipMissing, onSkipped });
      },
    });
  });
};
