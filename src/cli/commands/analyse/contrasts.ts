import { contrasts } from "../../../analysis/contrasts.js";
import { readOneTree, type SourceOptions, takesSource } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";

export const define: Define = (command, session) => {
  takesSource(command)
    .argument("<annotation>", "a number that every tip has")
    .action(async (source: string, annotation: string, options: SourceOptions) => {
      const rows = contrasts(await readOneTree(session, source, options), annotation);
      await printRows(session.out, rows, fields("node", "contrast", "variance", "standardized", "state"));
    });
};
