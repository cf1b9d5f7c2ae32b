import type { TextCursor } from "./input/cursor.js";
import { findClosingBracket } from "./newick/node-text.js";
import { NoTreeError, startOf } from "./reader.js";
import type { TextFormat } from "./readers.js";

const HEAD_CHARACTERS = 64 * 1024;

/** The text after any leading comments in square brackets. */
function afterComments(head: string): string {
  let text = head.trimStart();
  while (text[0] === "[") {
    const close = findClosingBracket(text, 0);
    if (close < 0) return "";
    text = text.slice(close + 1).trimStart();
  }
  return text;
}

/** The format that the first words of a file settle, if they do. */
function formatByMark(head: string): TextFormat | null {
  const text = afterComments(head);
  if (text[0] === "(") return head.includes("[&&NHX") ? "nhx" : "newick";
  if (/^(?:#nexus|begin\s+\w+\s*;)/i.test(text)) return "nexus";
  if (head.trimStart()[0] === "{") return "json";
  const root =
    text[0] === "<" && /<(?:\w+:)?(phyloxml|nexml)[\s>/]/i.exec(text.replace(/<!--.*?(?:-->|$)/gs, ""));
  return root ? (root[1].toLowerCase() as TextFormat) : null;
}

/** Whether it has rows of cells. Newick without a bracket has no tab or comma, and ends each line with ";". */
function looksLikeTable(text: string): boolean {
  if (/^\d+(?:[ \t]+\d+)?\s*[([]/.test(text) || /^'.*'(?:\[.*|:.*)?;/.test(text.slice(0, 4096))) return false;
  const lines = text.split("\n", 20).filter((line) => line.trim() !== "");
  // A tree that has lost its first bracket is better told so.
  if (/\)[^(),\t]*;\s*$/.test(lines[0]?.slice(-200) ?? "") && !lines[0].includes("\t")) return false;
  const parted = lines
    .map((line) => line.replace(/\[[^[\]]*\]/g, "").trim())
    .filter((line) => /[\t,|]|[; ]./.test(line) && (line.includes("\t") || !line.endsWith(";")));
  return parted.length > 0 && (parted.length > 1 || parted[0].includes("\t") || /parent/i.test(parted[0]));
}

/** Tells a format by the start of a file, and leaves the cursor there. Any table counts as "lineage". */
export async function detectFormat(cursor: TextCursor): Promise<TextFormat> {
  const head = (): string => cursor.text.slice(0, HEAD_CHARACTERS);
  for (;;) {
    const format = formatByMark(head());
    if (format) return format;
    if (cursor.ended || cursor.text.length >= HEAD_CHARACTERS) break;
    await cursor.extend();
  }
  const text = afterComments(head());
  const refuse = (what: string): NoTreeError =>
    new NoTreeError(`there is no tree in it: ${what}`, startOf(cursor.file));
  if (/^<(?:\?xml|!--)/.test(text) && !/<\w/.test(text.replace(/<!--.*?(?:-->|$)/gs, ""))) return "phyloxml";
  if (text[0] === "<") throw refuse("it is a web page, or XML other than phyloXML and NeXML.");
  if (text[0] === ">") throw refuse("it looks like FASTA, which annotate reads.");
  if (text.slice(0, 1024).includes("\0")) throw refuse("it is not text.");
  if (/^\d+\t\|\t/.test(text)) throw refuse("it is one file of a taxdump. Give the whole folder or archive.");
  return looksLikeTable(text) ? "lineage" : "newick";
}
