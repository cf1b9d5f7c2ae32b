import { advise } from "../../advice.js";
import type { Tree } from "../../tree/tree.js";
import { describeWithComments, quoteText, writeTreeComment } from "../newick/commented.js";
import { quote, writeLabel } from "../newick/labels.js";
import { newickChunks } from "../newick/writer.js";
import { Spool } from "../spool.js";
import { TaxonNumbers } from "../taxon-numbers.js";
import { fileOfTree } from "../tree-facts.js";
import { inChunks, type TreeWriter } from "../tree-writer.js";

/** Stands before each tip's number in the spool, until it is known whether tips go by number or by name. */
const TIP = "\0";

/** NEXUS has more punctuation than Newick. Underscores go unquoted, since most readers would keep the quotes. */
export function word(text: string): string {
  return /^[A-Za-z][\w.]*$/.test(text) && !/^end(?:block)?$/i.test(text) ? text : quote(text);
}

/** The taxa of all the trees, and whether every tree has each of them once. */
class Taxa extends TaxonNumbers {
  readonly #lastTree: number[] = [];
  #tips = 0;
  #irregular = false;

  label(tree: Tree, id: number, treeNumber: number): string {
    const name = tree.name(id);
    const number = name === null ? 0 : this.of(name);
    this.#irregular ||= name === null || this.#lastTree[number] === treeNumber;
    this.#lastTree[number] = treeNumber;
    this.#tips++;
    return name === null ? writeLabel(tree, id) : `${TIP}${number}`;
  }

  areSharedBy(trees: number): boolean {
    return !this.#irregular && this.#tips === trees * this.all.size;
  }
}

function* header({ all }: Taxa, translated: boolean): Generator<string> {
  yield "#NEXUS\n\n";
  if (all.size > 0) {
    yield `BEGIN TAXA;\n\tDIMENSIONS NTAX=${all.size};\n\tTAXLABELS\n`;
    for (const name of all.keys()) yield `\t\t${word(name)}\n`;
    yield "\t;\nEND;\n\n";
  }
  yield "BEGIN TREES;\n";
  if (all.size === 0 || !translated) return;
  yield "\tTRANSLATE\n";
  for (const [name, number] of all) yield `\t\t${number} ${word(name)}${number < all.size ? "," : ""}\n`;
  yield "\t;\n";
}

/** Biopython allows no "[&" before the "=", and ete no second one after it, so our own facts are plain comments. */
function heading(tree: Tree, number: number): string {
  const label = tree.label === null ? `tree${number} [unlabelled]` : word(tree.label.replaceAll(TIP, " "));
  const file = fileOfTree(tree);
  return file === undefined ? label : `${label} [file ${quoteText(file, "nhx")}]`;
}

function* treeCommand(tree: Tree, number: number, taxa: Taxa): Generator<string> {
  const weight = tree.weight === null ? "" : `[&W ${tree.weight}] `;
  yield `\tTREE ${heading(tree, number)} = [&${tree.rooted ? "R" : "U"}] ${weight}${writeTreeComment(tree.attributes)}`;
  yield* newickChunks(
    tree,
    describeWithComments(tree, "beast", (id) => taxa.label(tree, id, number)),
  );
}

async function* withNames(chunks: AsyncIterable<string>, { all }: Taxa): AsyncGenerator<string> {
  const words = ["", ...[...all.keys()].map(word)];
  let held = "";
  for await (const chunk of chunks) {
    const [start, ...parts] = (held + chunk).split(TIP);
    // The last number may go on in the next chunk.
    held = /^\d*$/.test(parts.at(-1) ?? "none") ? `${TIP}${parts.pop()}` : "";
    yield start + parts.map((part) => part.replace(/^\d+/, (number) => words[Number(number)])).join("");
  }
}

/** The taxa come first in the file and are known last, so the trees wait in a spool. */
export const writeNexus: TreeWriter = async function* (trees, note) {
  const taxa = new Taxa();
  const spool = new Spool();
  try {
    let count = 0;
    let labelChanged = false;
    for await (const tree of trees) {
      labelChanged ||= /[\r\n\0]/.test(tree.label ?? "");
      for (const chunk of inChunks(treeCommand(tree, ++count, taxa))) await spool.add(chunk);
    }
    // With a TRANSLATE table, ape takes every tree to have every taxon.
    const translated = taxa.areSharedBy(count);
    yield* inChunks(header(taxa, translated));
    if (translated) for await (const chunk of spool.text()) yield chunk.replaceAll(TIP, "");
    else yield* withNames(spool.text(), taxa);
    yield "END;\n";
    if (labelChanged)
      note("NEXUS cannot hold a line break in the label of a tree, so a space stands for it.");
    if (!translated && count > 1 && [...taxa.all.keys()].some((name) => name.includes(" "))) {
      advise(note, "These trees differ in their taxa, and ape would drop the spaces from the names.", {
        option: "underscores",
        effect: "writes names that it keeps",
      });
    }
  } finally {
    await spool.close();
  }
};
