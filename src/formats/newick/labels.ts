import type { Tree } from "../../tree/tree.js";
import { isUnknownNumber, parseDecimal } from "../numbers.js";
import { looksLikeDecimals } from "./decimal-commas.js";

/** How the labels of internal nodes are read: by their look, all as names, or as supports even when quoted. */
export type LabelMode = "auto" | "name" | "support";

/** The annotation that holds all the numbers of a label such as `58.5/97`. */
export const SUPPORTS = "supports";

export interface InternalLabel {
  readonly name: string | null;
  readonly supports: readonly number[];
}

/** The known numbers of `95` or `58.5//NA/97`, or null if the text is anything else. */
export function parseSupports(text: string): number[] | null {
  const only = parseDecimal(text);
  if (only !== null) return [only];
  if (!text.includes("/")) return isUnknownNumber(text) ? [] : null;
  const known = text.split("/").filter((field) => field !== "" && !isUnknownNumber(field));
  const numbers = known.map(parseDecimal);
  return numbers.every((number) => number !== null) ? numbers : null;
}

const IQTREE_NODE = /^Node\d+$/;

/** IQ-TREE appends its supports to whatever name a node had: `Hominidae/80.5/97`. */
export function splitAppendedSupports(text: string): { name: string; supports: number[] } | null {
  const slash = text.indexOf("/");
  const supports = slash > 0 ? parseSupports(text.slice(slash)) : null;
  return supports && { name: text.slice(0, slash), supports };
}

export function readInternalLabel(text: string, quoted: boolean, mode: LabelMode): InternalLabel {
  if (mode === "name") return { name: text, supports: [] };
  if (!quoted || mode === "support") {
    const supports = parseSupports(text);
    if (supports) return { name: null, supports };
    const appended = splitAppendedSupports(text);
    if (appended && (mode === "support" || IQTREE_NODE.test(appended.name))) return appended;
  }
  const colon = text.indexOf(":");
  const leading = colon > 0 && colon < text.length - 1 ? parseSupports(text.slice(0, colon)) : null;
  return leading?.length ? { name: text.slice(colon + 1), supports: leading } : { name: text, supports: [] };
}

/** A name and supports as one label, such that `readInternalLabel` gives them back. */
export function writeInternalLabel(name: string | null, supports: string | null): string {
  if (name === null) return supports ?? "";
  if (supports !== null) return IQTREE_NODE.test(name) ? `${name}/${supports}` : quote(`${supports}:${name}`);
  return parseSupports(name) || splitAppendedSupports(name) ? quote(name) : quoteIfNeeded(name);
}

/** A node's label as plain Newick has it. */
export function writeLabel(tree: Tree, id: number): string {
  const name = tree.name(id);
  if (!tree.isTip(id)) return writeInternalLabel(name, writeSupports(tree, id));
  if (name !== null) return looksLikeDecimals(tree, id) ? quote(name) : quoteIfNeeded(name);
  // Without its quotes, a tree of one bare node would be an empty statement.
  return tree.size === 1 ? "''" : "";
}

/** A node's `supports`, if a label can stand for them. */
export function supportsInLabel(tree: Tree, id: number): readonly number[] | null {
  const { annotations } = tree.columns;
  const column = annotations.size === 0 ? undefined : annotations.get(SUPPORTS);
  if (column?.type !== "number[]" || tree.isTip(id)) return null;
  const values = column.values[id] as readonly number[] | undefined;
  return values && values.length > 1 && values[0] === tree.support(id) ? values : null;
}

export function writeSupports(tree: Tree, id: number): string | null {
  const support = tree.support(id);
  return support === null ? null : (supportsInLabel(tree, id)?.join("/") ?? String(support));
}

/** ASTRAL puts its values in a quoted label: `'[q1=0.9;pp1=1.0]'`. */
export function isAstralLabel(label: string): boolean {
  return label.startsWith("[") && /^\[\w+=.*\]$/.test(label);
}

/** Whether a node's name would read back as something else, however it were quoted. */
export function isMisread(tree: Tree, id: number): boolean {
  const name = tree.name(id);
  if (name === null) return false;
  if (name.includes("\n") || name.includes("\r")) return true;
  if (tree.isTip(id) || tree.support(id) !== null) return false;
  return (
    isAstralLabel(name.replace(/(?<=\])\/[^\]]*$/, "")) || readInternalLabel(name, true, "auto").name !== name
  );
}

// A "#" or "$" could be a mark, and a leading "//" the end of a PAML file. Other programs stop
// at braces, "=" and "\", and a leading "<" would make a tree of one node look like XML.
const NEEDS_QUOTES = /[\s()[\]{}':;,"#=\\\p{Cc}]|^\/\/|^<|\$[\d.]+$/u;

export function quoteIfNeeded(name: string): string {
  return NEEDS_QUOTES.test(name) ? quote(name) : name;
}

/** A line break within quotes is layout to a reader, so it is written as a space. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", "''").replace(/[\r\n]/g, " ")}'`;
}
