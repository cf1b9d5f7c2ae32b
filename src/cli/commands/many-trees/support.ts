import type { Tree } from "../../../tree/tree.js";
import { readSource, type SourceOptions, takesSource } from "../../arguments/source.js";
import { type RootednessOptions, rootedness, takesRootedness } from "../../arguments/values.js";
import type { Define } from "../../command.js";
import { emitTrees, type TreeOutputOptions, yieldsTrees } from "../../output/trees.js";
import { type InOptions, takesIn, tell } from "./arguments.js";

type Options = SourceOptions & RootednessOptions & TreeOutputOptions & Required<InOptions>;

export const define: Define = (command, session) => {
  takesRootedness(takesIn(takesSource(command), { required: true }));
  yieldsTrees(command).action(async (source: string, options: Options) => {
    const query = { ...tell(session), in: options.in, rooted: rootedness(options) };
    async function* supported(): AsyncGenerator<Tree> {
      for await (const tree of readSource(session, source, options))
        yield (await session.store()).clades.support(tree, query);
    }
    await emitTrees(session, supported(), options, { operation: "support", from: [source, ...options.in] });
  });
};
