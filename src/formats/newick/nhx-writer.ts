import { looksRooted } from "../../tree/tree.js";
import { hasAttributes } from "../tree-facts.js";
import type { TreeWriter } from "../tree-writer.js";
import { describeWithComments } from "./commented.js";
import { writeLabel } from "./labels.js";
import { newickChunks } from "./writer.js";

export const writeNhx: TreeWriter = async function* (trees, note) {
  const lost = new Set<string>();
  for await (const tree of trees) {
    if (tree.label !== null) lost.add("labels");
    if (hasAttributes(tree)) lost.add("attributes");
    // Not every reader of NHX knows these marks, so they are written only when they tell something.
    if (looksRooted(tree) !== tree.rooted) yield tree.rooted ? "[&R]" : "[&U]";
    if (tree.weight !== null) yield `[&W ${tree.weight}]`;
    yield* newickChunks(
      tree,
      describeWithComments(tree, "nhx", (id) => writeLabel(tree, id)),
    );
  }
  if (lost.size > 0)
    note(`NHX cannot hold the ${[...lost].join(" or ")} of trees. The nexus and json formats keep them.`);
};
