import { Option } from "commander";
import { CONSENSUS_METHODS, type ConsensusMethod } from "../../../clades/splits/consensus.js";
import { type SourceOptions, takesSource } from "../../arguments/source.js";
import { type RootednessOptions, rootedness, takesRootedness } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { emitTrees, type TreeOutputOptions, yieldsTrees } from "../../output/trees.js";
import { askSource, takesShared, tell } from "./arguments.js";

interface Options extends SourceOptions, RootednessOptions, TreeOutputOptions {
  readonly method?: ConsensusMethod;
  readonly shared?: boolean;
}

export const define: Define = (command, session) => {
  const method = new Option("--method <method>", "which groups to keep; majority by default");
  takesShared(takesRootedness(takesSource(command).addOption(method.choices(CONSENSUS_METHODS))));
  yieldsTrees(command).action(async (source: string, options: Options) => {
    const query = {
      ...tell(session),
      method: options.method,
      shared: options.shared,
      rooted: rootedness(options),
    };
    const tree = await askSource(session, source, options, {
      stored: (clades) => clades.consensus(source, query),
      file: ({ consensus }, trees) => consensus(trees, query),
    });
    await emitTrees(session, [tree], options, { operation: "consensus", from: [source] });
  });
};
