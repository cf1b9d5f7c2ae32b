import { readSource, type SourceOptions, takesSource } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { emitTrees, type TreeOutputOptions, yieldsTrees } from "../../output/trees.js";

export const define: Define = (command, session) => {
  yieldsTrees(takesSource(command)).action((source: string, options: SourceOptions & TreeOutputOptions) =>
    emitTrees(session, readSource(session, source, options), options, {
      operation: "export",
      from: [source],
    }),
  );
};
