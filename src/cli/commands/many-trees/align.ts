import { type GraphFormat, writeGraph } from "../../../clades/alignment/write-graph.js";
import { UsageError } from "../../../errors.js";
import { isTreesReference } from "../../../store/references.js";
import { readOneTree, type SourceOptions, takesSource } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";
import { askSource, tell } from "./arguments.js";

interface Options extends SourceOptions {
  readonly to: string;
  readonly graph?: string;
  readonly sampled?: boolean;
  readonly shared?: boolean;
}

function formatOf(file: string): GraphFormat {
  if (/\.(graphml|xml)(\.gz)?$/i.test(file)) return "graphml";
  if (/\.(dot|gv)(\.gz)?$/i.test(file)) return "dot";
  throw new UsageError(`The name of the graph's file tells its format. End "${file}" in .graphml or .dot.`);
}

export const define: Define = (command, session) => {
  takesSource(command)
    .requiredOption("--to <tree>", "the taxonomy: NAME, NAME/3 or a file")
    .option("--graph <file>", "write the merged graph of trees and taxonomy, as FILE.graphml or FILE.dot")
    .option("--shared", "leave out the tips that the taxonomy lacks")
    .option("--sampled", "leave out the taxa that no tree holds")
    .action(async (source: string, options: Options) => {
      const { to, graph: file, sampled, shared } = options;
      const format = file === undefined ? null : formatOf(file);
      const query = { ...tell(session), sampled, shared, graph: format !== null };
      const { taxa, graph } = await askSource(session, source, options, {
        stored: async (clades) =>
          clades.align(source, isTreesReference(to) ? to : await readOneTree(session, to), query),
        file: async ({ alignTrees }, trees) => alignTrees(trees, await readOneTree(session, to), query),
      });
      if (file && format && graph) {
        const { writeWholeFile } = await import("../../../formats/write-file.js");
        await writeWholeFile(file, writeGraph(graph, format));
      }
      await printRows(
        session.out,
        taxa,
        fields("taxon", "supported", "conflicting", "unresolved", "uninformative"),
      );
    });
};
