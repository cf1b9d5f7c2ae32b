import { LimitError, type ParseError, type Position } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { PreorderBuilder } from "../../tree/builder.js";
import type { Tree } from "../../tree/tree.js";
import type { TextCursor } from "../input/cursor.js";
import { parseDecimal } from "../numbers.js";
import { type LabelMode, readInternalLabel, SUPPORTS } from "./labels.js";
import { type NodeText, scanNodeText } from "./node-text.js";

/** What stood before the next semicolon. */
export type Statement =
  | { readonly kind: "tree"; readonly tree: Tree; readonly start: Position; readonly semicolon: boolean }
  | { readonly kind: "empty"; readonly start: Position }
  | { readonly kind: "cut off"; readonly error: ParseError }
  | { readonly kind: "end" };

const [OPEN, CLOSE, COMMA, COLON, SEMICOLON] = [..."(),:;"].map((mark) => mark.charCodeAt(0));
const HYBRID_TAG = /#(?:H|LGT|R)\d+$|^#\d+$/;
const NETWORK = "this is an extended-Newick network, not a tree. Export its major tree, and import that.";

/** The ASCII characters that end a run of plain label or number. */
const STOPS = Uint8Array.from({ length: 128 }, (_, code) =>
  code <= 32 || "(),:;[]'\"#".includes(String.fromCharCode(code)) ? 1 : 0,
);

function endOfPlainRun(text: string, start: number): number {
  let at = start;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 127 || STOPS[code] === 1) break;
  }
  return at;
}

/** Reads one Newick tree after another from a cursor, without recursion. */
export class StatementParser {
  readonly #cursor: TextCursor;
  readonly #labels: LabelMode;
  readonly #builder = new PreorderBuilder();
  readonly #hybridTags = new Set<string>();
  /** The node whose text comes next, or -1 between trees. */
  #node = -1;
  /** Whether that node's children have been read. */
  #closed = false;
  #rooted: boolean | undefined;
  #start: Position;

  constructor(cursor: TextCursor, labels: LabelMode) {
    this.#cursor = cursor;
    this.#labels = labels;
    this.#start = cursor.position();
  }

  /** The next statement, or null if the cursor must be extended before this is called again. */
  next(): Statement | null {
    const cursor = this.#cursor;
    if (this.#node < 0) {
      const opening = scanNodeText(cursor);
      if (!opening) return null;
      const outcome = this.#begin(opening);
      if (outcome) return outcome;
    }
    for (;;) {
      if (!this.#readPlainNode()) {
        const node = scanNodeText(cursor);
        if (!node) return null;
        const outcome = this.#readNode(node);
        if (outcome) return outcome;
      }
      const outcome = this.#readDelimiter();
      if (outcome) return outcome;
    }
  }

  /** Deals with what stands before a tree's first bracket. */
  #begin({ fields, quoted, comments, end, unclosed }: NodeText): Statement | null {
    const cursor = this.#cursor;
    const delimiter: string | undefined = cursor.text[end];
    const blank = !quoted && fields.length === 1 && fields[0] === "";
    while (cursor.at < end && /\s/.test(cursor.text[cursor.at])) cursor.at++;
    this.#start = cursor.position();
    if (unclosed) return this.#cutOff(unclosed);
    if (blank && delimiter === undefined) return { kind: "end" };
    if (blank && delimiter === ";") {
      cursor.at = end + 1;
      return { kind: "empty", start: this.#start };
    }
    if (!blank && delimiter !== ";") {
      const found = JSON.stringify(fields.join(":").slice(0, 40));
      throw cursor.error(`no tree starts here: a Newick tree starts with "(", and this is ${found}.`);
    }
    const mark = comments.map(({ text }) => /^&([RU])$/i.exec(text.trim())?.[1]).findLast(Boolean);
    this.#rooted = mark === undefined ? undefined : mark.toUpperCase() === "R";
    this.#hybridTags.clear();
    this.#node = this.#builder.add(-1);
    this.#closed = false;
    if (blank) cursor.at = end;
    return null;
  }

  /** The fast path, for a node that is only `label:length`. It leaves anything else untouched. */
  #readPlainNode(): boolean {
    const { text, at } = this.#cursor;
    const labelEnd = endOfPlainRun(text, at);
    const end = text.charCodeAt(labelEnd) === COLON ? endOfPlainRun(text, labelEnd + 1) : labelEnd;
    const delimiter = text.charCodeAt(end);
    if (delimiter !== COMMA && delimiter !== CLOSE && (delimiter !== OPEN || end > at || this.#closed)) {
      return false;
    }
    if (end > labelEnd) {
      const length = parseDecimal(text.slice(labelEnd + 1, end));
      if (length === null) return false;
      this.#builder.setLength(this.#node, length);
    }
    if (labelEnd > at) this.#setLabel(text.slice(at, labelEnd), false);
    this.#cursor.at = end;
    return true;
  }

  #readNode({ fields, quoted, end, unclosed }: NodeText): Statement | null {
    const cursor = this.#cursor;
    const delimiter: string | undefined = cursor.text[end];
    if (unclosed || (delimiter === undefined && this.#node > 0)) return this.#cutOff(unclosed);
    if (delimiter === "(") {
      const nextTree = this.#node === 0 && this.#closed && cursor.text.slice(cursor.at, end).includes("\n");
      if (!nextTree && (this.#closed || quoted || fields.join(":") !== "")) {
        throw cursor.error(
          'unexpected "(". A comma is missing before it, or a name with brackets needs quotes.',
          end,
        );
      }
    }
    const [label, length = "", ...more] = this.#closed && !quoted ? joinSupportAndName(fields) : fields;
    if (more.length > 0) {
      const rich = [length, ...more].every((field) => field === "" || parseDecimal(field) !== null);
      const hybrid = rich && (label.includes("#") || more.length > 1);
      throw cursor.error(hybrid ? NETWORK : 'a node has more than one ":". A comma or quotes are missing.');
    }
    if (!quoted) this.#refuseSecondHybrid(label);
    if (label !== "") this.#setLabel(label, quoted);
    if (length !== "") this.#setLength(length);
    cursor.at = end;
    return null;
  }

  #readDelimiter(): Statement | null {
    const cursor = this.#cursor;
    const delimiter = cursor.text.charCodeAt(cursor.at);
    const parent = this.#builder.parent(this.#node);
    if (delimiter === COMMA || delimiter === CLOSE) {
      if (parent < 0) {
        throw cursor.error(
          `this "${cursor.text[cursor.at]}" is outside every bracket. A "(" is missing before it.`,
        );
      }
      this.#closed = delimiter === CLOSE;
      this.#node = this.#closed ? parent : this.#addNode(parent);
    } else if (delimiter === OPEN && !this.#closed) {
      this.#node = this.#addNode(this.#node);
    } else {
      if (parent >= 0) throw cursor.error(`the tree ends here with ${this.#openBrackets()}.`);
      const semicolon = delimiter === SEMICOLON;
      if (semicolon) cursor.at++;
      this.#node = -1;
      return {
        kind: "tree",
        tree: this.#builder.build({ rooted: this.#rooted }),
        start: this.#start,
        semicolon,
      };
    }
    cursor.at++;
    return null;
  }

  #addNode(parent: number): number {
    if (this.#builder.size < LIMITS.nodesInTree) return this.#builder.add(parent);
    throw new LimitError("The tree", LIMITS.nodesInTree, "nodes", this.#cursor.position());
  }

  #setLabel(label: string, quoted: boolean): void {
    if (label.length * 3 > LIMITS.nameBytes && Buffer.byteLength(label) > LIMITS.nameBytes) {
      throw new LimitError("A name", LIMITS.nameBytes, "bytes", this.#cursor.position());
    }
    if (!this.#closed) {
      this.#builder.setName(this.#node, label);
      return;
    }
    const { name, supports } = readInternalLabel(label, quoted, this.#labels);
    this.#builder.setName(this.#node, name);
    if (supports.length > 0) this.#builder.setSupport(this.#node, supports[0]);
    if (supports.length > 1) this.#builder.annotate(this.#node, SUPPORTS, supports);
  }

  #setLength(text: string): void {
    const length = parseDecimal(text);
    if (length === null) {
      const found = JSON.stringify(text.slice(0, 40));
      throw this.#cursor.error(`the branch length ${found} is not a number. Quote a name that holds ":".`);
    }
    this.#builder.setLength(this.#node, length);
  }

  /** A network names a hybrid node twice, once as a tip. PAML's `#1` may repeat, but is never a tip's whole name. */
  #refuseSecondHybrid(label: string): void {
    const tag = HYBRID_TAG.exec(label)?.[0];
    if (tag === undefined) return;
    const [own, other] = this.#closed ? ["inner", "tip"] : ["tip", "inner"];
    if (
      this.#hybridTags.has(other + tag) ||
      (!this.#closed && label === tag && this.#hybridTags.has(own + tag))
    ) {
      throw this.#cursor.error(NETWORK);
    }
    this.#hybridTags.add(own + tag);
  }

  #cutOff(unclosed: NodeText["unclosed"]): Statement {
    const cursor = this.#cursor;
    if (!unclosed) {
      return {
        kind: "cut off",
        error: cursor.error(`the file ends with ${this.#openBrackets()}.`, cursor.text.length),
      };
    }
    const error = cursor.error(`the ${unclosed.what} that opens here is never closed.`, unclosed.at);
    // If it swallowed the end of a tree, the file is damaged rather than unfinished.
    if (/;[ \t]*(?:\n|$)/.test(cursor.text.slice(unclosed.at))) throw error;
    return { kind: "cut off", error };
  }

  #openBrackets(): string {
    let open = 0;
    for (let id = this.#node; id > 0; id = this.#builder.parent(id)) open++;
    return `${open} "(" still open`;
  }
}

/** Tells an unquoted `100.0:g__Bacillus` from a support and a length. */
function joinSupportAndName(fields: readonly string[]): readonly string[] {
  const [first, second = "", ...rest] = fields;
  const named = rest.length > 0 ? /^\p{L}/u.test(second) : /^[a-z]__/.test(second);
  return named && parseDecimal(first) !== null ? [`${first}:${second}`, ...rest] : fields;
}
