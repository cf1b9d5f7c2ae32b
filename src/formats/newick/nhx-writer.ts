import { looksRooted } from "../../tree/tree.js";
import type { TreeWriter } from "../tree-writer.js";
import { describeWithComments } from "./commented.js";
import { writeLabel } from "./labels.js";
import { newickChunks } from "./writer.js";

export const writeNhx: TreeWriter = async function* (trees, note) {
  let labelled = false;
  for await (const tree of trees) {
    labelled ||= tree.label !== null;
    // Not every reader of NHX knows these marks, so they are written only when they tell something.
    if (looksRooted(tree) !== tree.rooted) yield tree.rooted ? "[&R]" : "[&U]";
    if (tree.weight !== null) yield `[&W ${tree.weight}]`;
    yield* newickChunks(
      tree,
      describeWithComments(tree, "nhx", (id) => writeLabel(tree, id)),
    );
    yield ";\n";
  }
  if (labelled) note("NHX cannot hold the labels of trees. The nexus and json formats keep them.");
};
