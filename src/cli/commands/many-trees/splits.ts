import { type SourceOptions, takesSource } from "../../arguments/source.js";
import { decimal, type RootednessOptions, rootedness, takesRootedness } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";
import { askSource, takesShared, tell } from "./arguments.js";

interface Options extends SourceOptions, RootednessOptions {
  readonly minFrequency?: number;
  readonly shared?: boolean;
}

export const define: Define = (command, session) => {
  takesShared(takesRootedness(takesSource(command)))
    .option(
      "--min-frequency <x>",
      "leave out the groups in a smaller share of the trees, from 0 to 1",
      decimal,
    )
    .action(async (source: string, options: Options) => {
      const { out } = session;
      const { minFrequency, shared } = options;
      const query = { ...(!out.json && tell(session)), minFrequency, shared, rooted: rootedness(options) };
      const { rooted, trees, splits } = await askSource(session, source, options, {
        stored: (clades) => clades.splits(source, query),
        file: ({ countSplits }, read) => countSplits(read, query),
      });
      // The list can outgrow the longest string, so its JSON is written a row at a time.
      if (out.json) out.append(`{"rooted":${rooted},"trees":${trees},"splits":`);
      await printRows(out, splits, fields("count", "frequency", "meanLength", "taxa"));
      if (out.json) out.append("}\n");
    });
};
