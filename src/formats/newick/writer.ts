import { looksRooted, type Tree } from "../../tree/tree.js";
import { TextBuilder } from "../text-builder.js";
import { hasAttributes } from "../tree-facts.js";
import { CHUNK_CHARACTERS, type TreeWriter } from "../tree-writer.js";
import { isMisread, SUPPORTS, supportsInLabel, writeLabel } from "./labels.js";
import { MARK, writeMark } from "./marks.js";

function addLabelAndLength(text: TextBuilder, tree: Tree, id: number): void {
  const { lengths, annotations } = tree.columns;
  text.add(writeLabel(tree, id));
  if (annotations.size > 0) text.add(writeMark(tree, id));
  if (Number.isNaN(lengths[id])) return;
  text.addMark(":");
  text.addNumber(lengths[id]);
}

/** One builder serves every tree, since it is empty whenever a piece is yielded. */
const text = new TextBuilder();

/** A tree in pieces, up to the end of its line. Each node has its label and length, or what `describe` says of it. */
export function* newickChunks(tree: Tree, describe?: (tree: Tree, id: number) => string): Generator<string> {
  const { parents } = tree.columns;
  // An error may have left part of another tree.
  text.take();
  for (let id = 0; id < tree.size; id++) {
    if (!tree.isTip(id)) {
      text.addMark("(");
      continue;
    }
    const stillOpen = id + 1 < tree.size ? parents[id + 1] : -1;
    for (let node = id; node !== stillOpen; node = parents[node]) {
      if (node !== id) text.addMark(")");
      if (describe) text.add(describe(tree, node));
      else addLabelAndLength(text, tree, node);
      if (text.length > CHUNK_CHARACTERS) yield text.take();
    }
    if (stillOpen >= 0) text.addMark(",");
  }
  text.add(";\n");
  yield text.take();
}

/** A tree as plain Newick, without comments. */
export function toNewick(tree: Tree): string {
  return [...newickChunks(tree)].join("").slice(0, -1);
}

function* lostAnnotations(tree: Tree): Generator<string> {
  for (const [name, { values }] of tree.columns.annotations) {
    const lost = (value: unknown, id: number): boolean =>
      value !== undefined &&
      !(name === SUPPORTS && supportsInLabel(tree, id)) &&
      !(name === MARK && writeMark(tree, id));
    if (values.some(lost)) yield name;
  }
}

/** Only a name that needs quotes can be misread. */
function* otherLosses(tree: Tree, hasQuotes: boolean): Generator<string> {
  const { aliases, supports } = tree.columns;
  if (tree.label !== null) yield "the labels of trees";
  if (hasAttributes(tree)) yield "the attributes of trees";
  if (tree.weight !== null) yield "the weights of trees";
  for (const [id, others] of aliases) {
    const mark = writeMark(tree, id).trim();
    if (mark !== "" && others.every((alias) => alias.endsWith(mark))) continue;
    yield "synonyms and other aliases";
    break;
  }
  let [tipSupport, misread] = [false, false];
  for (let id = 0; id < tree.size; id++) {
    tipSupport ||= !Number.isNaN(supports[id]) && tree.isTip(id);
    misread ||= hasQuotes && isMisread(tree, id);
  }
  if (tipSupport) yield "the supports of tips";
  if (misread) yield "names that hold a line break or start with a support";
}

export const writeNewick: TreeWriter = async function* (trees, note) {
  const annotations = new Set<string>();
  const others = new Set<string>();
  let rootednessLost = false;
  for await (const tree of trees) {
    for (const name of lostAnnotations(tree)) annotations.add(name);
    rootednessLost ||= looksRooted(tree) !== tree.rooted;
    let hasQuotes = false;
    for (const chunk of newickChunks(tree)) {
      hasQuotes ||= chunk.includes("'");
      yield chunk;
    }
    for (const loss of otherLosses(tree, hasQuotes)) others.add(loss);
  }
  if (annotations.size > 0) {
    const names = [...annotations];
    const listed =
      names.slice(0, 12).join(", ") + (names.length > 12 ? ` and ${names.length - 12} more` : "");
    note(`Newick cannot hold the annotations (${listed}). The nexus and json formats keep them.`);
  }
  if (others.size > 0) {
    note(`Newick cannot hold ${[...others].join(", or ")}. The nexus and json formats keep them.`);
  }
  if (rootednessLost) {
    note("Plain Newick does not say whether a tree is rooted, and this would be read back the other way.");
  }
};
