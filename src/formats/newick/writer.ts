import { looksRooted, type Tree } from "../../tree/tree.js";
import type { TreeWriter } from "../tree-writer.js";
import { SUPPORTS, writeLabel } from "./labels.js";

const CHUNK_CHARACTERS = 64 * 1024;

function labelAndLength(tree: Tree, id: number): string {
  const length = tree.length(id);
  return length === null ? writeLabel(tree, id) : `${writeLabel(tree, id)}:${length}`;
}

/** A tree's brackets in pieces, around whatever `describe` says of each node, and without the semicolon. */
export function* newickChunks(tree: Tree, describe = labelAndLength): Generator<string> {
  const { parents } = tree.columns;
  let text = "";
  for (let id = 0; id < tree.size; id++) {
    if (!tree.isTip(id)) {
      text += "(";
      continue;
    }
    text += describe(tree, id);
    const stillOpen = id + 1 < tree.size ? parents[id + 1] : -1;
    for (let above = parents[id]; above !== stillOpen; above = parents[above])
      text += `)${describe(tree, above)}`;
    if (stillOpen >= 0) text += ",";
    if (text.length > CHUNK_CHARACTERS) {
      yield text;
      text = "";
    }
  }
  yield text;
}

/** A tree as plain Newick, without comments. */
export function toNewick(tree: Tree): string {
  return `${[...newickChunks(tree)].join("")};`;
}

export const writeNewick: TreeWriter = async function* (trees, note) {
  const dropped = new Set<string>();
  let rootednessLost = false;
  for await (const tree of trees) {
    for (const name of tree.columns.annotations.keys()) if (name !== SUPPORTS) dropped.add(name);
    rootednessLost ||= looksRooted(tree) !== tree.rooted;
    yield* newickChunks(tree);
    yield ";\n";
  }
  if (dropped.size > 0) {
    note(`Newick cannot hold the annotations (${[...dropped].join(", ")}). The json format keeps them.`);
  }
  if (rootednessLost) {
    note("Plain Newick does not say whether a tree is rooted, and this would be read back the other way.");
  }
};
