import { parseNode } from "../../../tree/node.js";
import type { Define } from "../../command.js";
import { fields, printRecord, printTable } from "../../output/print.js";

export const define: Define = (command, session) => {
  command
    .argument("<tree>", "NAME or NAME/3")
    .argument("<annotation>", "the name of an annotation")
    .option("--under <node>", "only the tips of this node's clade")
    .action(async (tree: string, annotation: string, { under = "@0" }: { under?: string }) => {
      const { annotations } = await session.store();
      const summary = await annotations.summarize(tree, annotation, { under: parseNode(under) });
      if (session.out.json || !("values" in summary)) return printRecord(session.out, summary);
      const { values, ...counts } = summary;
      await printRecord(session.out, counts);
      await session.out.write("\n");
      const rows = Object.entries(values).map(([value, tips]) => ({ value, tips }));
      await printTable(
        session.out,
        rows.sort((a, b) => b.tips - a.tips),
        fields("value", "tips"),
      );
    });
};
