import type { TextCursor } from "../input/cursor.js";

/** All that stands between two of Newick's delimiters, taken apart. */
export interface NodeText {
  /** The label, then whatever follows each colon. Line breaks are gone, and unquoted ends are trimmed. */
  readonly fields: string[];
  readonly quoted: boolean;
  /** The text within each pair of brackets, with the number of the field that it stands in. */
  readonly comments: { readonly text: string; readonly field: number }[];
  /** The index of the delimiter that ends it, or the length of the text at the end of the stream. */
  readonly end: number;
  /** What the end of the stream cut short, if anything. */
  readonly unclosed?: { readonly what: "quote" | "comment"; readonly at: number };
}

const SPECIAL = /[(),;:[\]]/g;
const BLANKS = /\s*/y;

/** Scans from the cursor without moving it. Gives null if the window ends too soon to tell. */
export function scanNodeText(cursor: TextCursor): NodeText | null {
  const { text, ended } = cursor;
  const fields = [""];
  const comments: NodeText["comments"] = [];
  let quotedLabel: string | null = null;
  const finish = (end: number, unclosed?: NodeText["unclosed"]): NodeText => {
    const tidy = fields.map((field) => field.replaceAll("\n", "").trim());
    // What follows the closing quote, such as PAML's "#1", stays part of the label.
    if (quotedLabel !== null) tidy[0] = quotedLabel + fields[0].replaceAll("\n", "").trimEnd();
    return { fields: tidy, quoted: quotedLabel !== null, comments, end, unclosed };
  };

  for (let at = cursor.at; ; ) {
    if (fields.length === 1 && quotedLabel === null && fields[0].trim() === "") {
      BLANKS.lastIndex = at;
      BLANKS.test(text);
      at = BLANKS.lastIndex;
      const mark = text[at];
      if (mark === "'" || mark === '"') {
        const close = findClosingQuote(text, at);
        if (close < 0) return ended ? finish(text.length, { what: "quote", at }) : null;
        quotedLabel = text
          .slice(at + 1, close)
          .replaceAll("\n", "")
          .replaceAll(mark + mark, mark);
        at = close + 1;
      }
    }
    SPECIAL.lastIndex = at;
    const stop = SPECIAL.test(text) ? SPECIAL.lastIndex - 1 : text.length;
    fields[fields.length - 1] += text.slice(at, stop);
    if (stop === text.length) return ended ? finish(stop) : null;
    at = stop + 1;
    if (text[stop] === ":") {
      fields.push("");
    } else if (text[stop] === "[") {
      const close = findClosingBracket(text, stop);
      if (close < 0) return ended ? finish(text.length, { what: "comment", at: stop }) : null;
      comments.push({ text: text.slice(at, close).replaceAll("\n", ""), field: fields.length - 1 });
      at = close + 1;
    } else if (text[stop] === "]") {
      throw cursor.error('this "]" closes no comment. Quote a name that holds brackets.', stop);
    } else {
      return finish(stop);
    }
  }
}

function findClosingQuote(text: string, open: number): number {
  const mark = text[open];
  for (let at = text.indexOf(mark, open + 1); at >= 0; at = text.indexOf(mark, at + 1)) {
    // A line may be wrapped between the two quotes that stand for one.
    const next = text[at + 1] === "\n" ? at + 2 : at + 1;
    if (text[next] !== mark) return at;
    at = next;
  }
  return -1;
}

/** Comments nest. In an annotation comment, a double-quoted value may hold any bracket. */
export function findClosingBracket(text: string, open: number): number {
  const holdsValues = text[open + 1] === "&";
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const character = text[at];
    if (character === "[") depth++;
    else if (character === "]" && --depth === 0) return at;
    else if (character === '"' && holdsValues && "={,&".includes(text[at - 1])) {
      at = text.indexOf('"', at + 1);
      if (at < 0) return -1;
    }
  }
  return -1;
}
