import { type RootednessOptions, rootedness, takesRootedness } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";
import { type InOptions, takesIn, tell } from "./arguments.js";

export const define: Define = (command, session) => {
  command.argument("<pattern>", "a Newick tree, such as '((A,B),C);'");
  takesRootedness(takesIn(command)).action(
    async (pattern: string, options: InOptions & RootednessOptions) => {
      const query = { ...tell(session), in: options.in, rooted: rootedness(options) };
      await printRows(
        session.out,
        await (await session.store()).clades.match(pattern, query),
        fields("tree", "rooted"),
      );
    },
  );
};
