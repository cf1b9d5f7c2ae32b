import type { Define } from "../../command.js";
import { fields, printRows } from "../../output/print.js";

export const define: Define = (command, session) => {
  command.argument("[name]", "a collection whose trees to list").action(async (name?: string) => {
    const { trees } = await session.store();
    if (name !== undefined)
      return printRows(session.out, trees.list(name), fields("tree", "label", "rooted", "tips", "nodes"));
    const collections = await trees.collections();
    if (collections.length === 0)
      session.messages.note('Nothing is stored yet. "phylostore import FILE" stores trees.');
    await printRows(session.out, collections, {
      ...fields("name", "trees", "tips", "nodes"),
      annotations: ({ annotations }) => annotations.length,
      created: ({ created }) => created.slice(0, 10),
    });
  });
};
