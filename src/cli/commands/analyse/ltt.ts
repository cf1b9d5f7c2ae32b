import { type Lineages, lineagesThroughTime } from "../../../analysis/lineages.js";
import { isTreesReference } from "../../../store/references.js";
import { type SourceOptions, takesSource } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { fields, printRows, printTable } from "../../output/print.js";
import { mapSource } from "../edit/each-tree.js";
import { pictureFile, writePicture } from "./picture-file.js";

interface Options extends SourceOptions {
  readonly output?: string;
}

interface Curve extends Lineages {
  readonly tree: string;
}

async function* steps(curves: AsyncIterable<Curve>) {
  for await (const { tree, times, lineages } of curves) {
    for (const [at, time] of times.entries()) yield { tree, time, lineages: lineages[at] };
  }
}

export const define: Define = (command, session) => {
  takesSource(command)
    .option("-o, --output <file>", "plot to FILE.svg or FILE.png, instead of printing a table", pictureFile)
    .action(async (source: string, options: Options) => {
      const { out } = session;
      const namesOneTree = isTreesReference(source) && source.includes("/");
      const curves = mapSource(session, source, options, (tree, position) => ({
        tree: namesOneTree ? source : `${source}/${position}`,
        ...lineagesThroughTime(tree),
      }));
      if (options.output === undefined) {
        return out.json
          ? printRows(out, curves, {})
          : printTable(out, steps(curves), fields("tree", "time", "lineages"));
      }
      const all: Curve[] = [];
      for await (const curve of curves) all.push(curve);
      const { drawLtt } = await import("../../../draw/svg/lineages.js");
      await writePicture(session, options.output, drawLtt(all));
      if (out.json && options.output !== "-") await printRows(out, all, {});
    });
};
