import type { Tree } from "../../tree/tree.js";
import { parseDecimal } from "../numbers.js";

/** How the labels of internal nodes are read: by their look, all as names, or as supports even when quoted. */
export type LabelMode = "auto" | "name" | "support";

/** The annotation that holds all the numbers of a label such as `58.5/97`. */
export const SUPPORTS = "supports";

export interface InternalLabel {
  readonly name: string | null;
  readonly supports: readonly number[];
}

function parseSupports(text: string): number[] | null {
  const numbers = text.split("/").map(parseDecimal);
  return numbers.every((number) => number !== null) ? numbers : null;
}

export function readInternalLabel(text: string, quoted: boolean, mode: LabelMode): InternalLabel {
  if (mode === "name") return { name: text, supports: [] };
  const supports = quoted && mode === "auto" ? null : parseSupports(text);
  if (supports) return { name: null, supports };
  const colon = text.indexOf(":");
  const leading = colon > 0 && colon < text.length - 1 ? parseSupports(text.slice(0, colon)) : null;
  return leading ? { name: text.slice(colon + 1), supports: leading } : { name: text, supports: [] };
}

/** A node's label as Newick has it, such that `readInternalLabel` gives its name and supports back. */
export function writeLabel(tree: Tree, id: number): string {
  const name = tree.name(id);
  if (tree.isTip(id)) return name === null ? "" : quoteIfNeeded(name);
  const supports = writeSupports(tree, id);
  if (name === null) return supports ?? "";
  if (supports !== null) return quote(`${supports}:${name}`);
  return parseSupports(name) ? quote(name) : quoteIfNeeded(name);
}

function writeSupports(tree: Tree, id: number): string | null {
  const support = tree.support(id);
  if (support === null) return null;
  const all = tree.columns.annotations.get(SUPPORTS);
  const values = all?.type === "number[]" ? (all.values[id] as readonly number[] | undefined) : undefined;
  return values?.[0] === support ? values.join("/") : String(support);
}

// A "#" could mark a network's hybrid node, and a leading "//" the end of a PAML file.
const NEEDS_QUOTES = /[\s()[\]':;,"#\p{Cc}]|^\/\//u;

export function quoteIfNeeded(name: string): string {
  return NEEDS_QUOTES.test(name) ? quote(name) : name;
}

/** A line break within quotes is layout to a reader, so it is written as a space. */
function quote(text: string): string {
  return `'${text.replaceAll("'", "''").replace(/[\r\n]/g, " ")}'`;
}
