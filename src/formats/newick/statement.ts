import { ParseError, type Position } from "../../errors.js";
import { PreorderBuilder } from "../../tree/builder.js";
import type { Tree, TreeProperties } from "../../tree/tree.js";
import { parseDigits } from "../digits.js";
import type { TextCursor } from "../input/cursor.js";
import { isUnknownNumber, parseDecimal } from "../numbers.js";
import { excerpt, warnAt } from "../reader.js";
import { DECIMAL_COMMAS, findDecimalComma } from "./decimal-commas.js";
import { type Dialect, NodeFacts } from "./node-facts.js";
import { type NodeText, scanNodeText } from "./node-text.js";
import { mergeTreeFacts, readTreeComments } from "./tree-comments.js";

/** What stood before the next semicolon. */
export type Statement =
  | { readonly kind: "tree"; readonly tree: Tree; readonly start: Position; readonly semicolon: boolean }
  | { readonly kind: "empty"; readonly start: Position }
  | { readonly kind: "cut off" | "other text" | "damaged"; readonly error: ParseError }
  | { readonly kind: "end" };

const [OPEN, CLOSE, COMMA, COLON, SEMICOLON, QUOTE] = [..."(),:;'"].map((mark) => mark.charCodeAt(0));

/** The characters that end a run of plain label or number. */
const STOPS = Uint8Array.from({ length: 256 }, (_, code) =>
  code <= 32 || code > 127 || "(),:;[]{'\"#$".includes(String.fromCharCode(code)) ? 1 : 0,
);

function endOfPlainRun(codes: Uint8Array, start: number): number {
  let at = start;
  while (at < codes.length && STOPS[codes[at]] === 0) at++;
  return at;
}

const STATEMENT_END = /;[ \t]*[\n(]/g;
/** A name before a tree, and what parts them. */
const TREE_NAME = /^(?:u?tree\s+)?(\S[^\n]*?)(?: ?[:=]|\t)\s*$/i;
const LINE_OF_TREE = /\n(?=(?:[^\n(),;]{1,200}[:=\t] ?)?(?:\[[^\]\n]*\] ?)*\()/;
/** More of a root's label, after a semicolon that was not quoted. */
const REST_OF_LABEL = /^(?:;[^\n(),;[\]]*[^\s(),;[\]])+(?= ?;)/;
const MOST_IN_LABEL = 2000;

/** The index after the semicolon that ends the line of a statement, or null if the cursor must be extended. */
export function endOfStatement({ text, at, ended }: TextCursor): number | null {
  STATEMENT_END.lastIndex = at;
  const found = STATEMENT_END.exec(text);
  return found ? found.index + 1 : ended ? text.length : null;
}

/** Reads one Newick tree after another from a cursor, without recursion. */
export class StatementParser {
  readonly #cursor: TextCursor;
  readonly #dialect: Dialect;
  #builder: PreorderBuilder;
  #facts: NodeFacts;
  /** Whether the last statement had a name before its tree. */
  named = false;
  #sawTree = false;
  /** The node whose text comes next, or -1 between trees. */
  #node = -1;
  /** Whether that node's children have been read. */
  #closed = false;
  #given: Partial<TreeProperties> = {};
  #marks: Partial<TreeProperties> = {};
  #start: Position;

  constructor(cursor: TextCursor, dialect: Dialect) {
    this.#cursor = cursor;
    this.#dialect = dialect;
    this.#builder = new PreorderBuilder(() => cursor.position());
    this.#facts = new NodeFacts(cursor, this.#builder, dialect);
    this.#start = cursor.position();
  }

  /** Tells what the text before the next tree said of it. */
  expect(facts: Partial<TreeProperties>): void {
    this.#given = facts;
  }

  /** The next statement, or null if the cursor must be extended before this is called again. */
  next(): Statement | null {
    return this.#dialect.skipDamaged ? this.#nextOrDamaged() : this.#next(this.#cursor.codes);
  }

  /** Holds a whole statement in the window, so as to go back to where the next tree may start within it. */
  #nextOrDamaged(): Statement | null {
    const cursor = this.#cursor;
    const end = endOfStatement(cursor);
    if (end === null) return null;
    const start = cursor.at + cursor.text.slice(cursor.at, end).search(/\S|$/);
    let error: ParseError;
    try {
      const statement = cursor.upTo(end, () => this.#next(cursor.codes)) as Statement;
      const isLast = cursor.ended && end === cursor.text.length && !cursor.text.slice(start).includes(";");
      if (!("error" in statement) || (statement.kind === "cut off" && isLast)) return statement;
      // Until a tree has been seen, this may be some other kind of file.
      if (statement.kind === "other text" && !this.#sawTree) return statement;
      error = statement.error;
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      error = thrown;
    }
    const next = this.#dialect.nextCommand ? -1 : cursor.text.slice(start, end).search(LINE_OF_TREE);
    cursor.at = next < 0 ? end : start + next;
    this.#node = -1;
    this.#builder = new PreorderBuilder(() => cursor.position());
    this.#facts = new NodeFacts(cursor, this.#builder, this.#dialect);
    // A tree that lacks its end is found out only within the next one.
    const reason = "this tree breaks off, and another starts.";
    return { kind: "damaged", error: next < 0 ? error : new ParseError(reason, this.#start) };
  }

  #next(codes: Uint8Array): Statement | null {
    const cursor = this.#cursor;
    if (this.#node < 0) {
      const opening = scanNodeText(cursor);
      if (!opening) return null;
      const outcome = this.#begin(opening);
      if (outcome) return outcome;
    }
    for (;;) {
      if (!this.#readPlainNode(codes)) {
        const scanned = scanNodeText(cursor);
        const node = scanned && this.#node === 0 ? this.#withRestOfLabel(scanned) : scanned;
        if (!node) return null;
        const outcome = this.#readNode(node);
        if (outcome) return outcome;
      }
      const outcome = this.#readDelimiter();
      if (outcome) return outcome;
    }
  }

  /** Deals with what stands before a tree's first bracket, which is the whole of a tree of one node. */
  #begin(opening: NodeText): Statement | null {
    const { fields, quoted, comments, end, unclosed } = opening;
    const cursor = this.#cursor;
    const delimiter: string | undefined = cursor.text[end];
    const empty = !quoted && fields.length === 1 && fields[0] === "";
    cursor.at += cursor.text.slice(cursor.at, end).search(/\S|$/);
    const label = !empty && delimiter === "(" ? this.#nameBefore(opening) : undefined;
    const blank = empty || label !== undefined;
    this.named = label !== undefined;
    this.#start = cursor.position();
    if (unclosed) return this.#cutOff(unclosed);
    if (blank && delimiter === undefined) return { kind: "end" };
    if (blank && delimiter === ";") {
      cursor.at = end + 1;
      return { kind: "empty", start: this.#start };
    }
    const hasLength = parseDecimal(fields[1] || "0") !== null || isUnknownNumber(fields[1]);
    const lone = delimiter === ";" && fields.length <= 2 && hasLength;
    if (blank ? delimiter !== "(" : !lone) {
      const found = excerpt(blank ? (delimiter ?? "") : cursor.text.slice(cursor.at, end).split("\n", 1)[0]);
      const reason = `no tree starts here: a Newick tree starts with "(", and this is ${found}.`;
      return { kind: "other text", error: cursor.error(reason) };
    }
    const before = comments.filter(({ leading }) => leading || blank).map(({ text }) => text);
    const facts = readTreeComments(before, () => this.#dialect.onLeftOut?.("comments before trees"));
    this.#marks = mergeTreeFacts({ label, ...this.#given }, facts);
    this.#given = {};
    this.#facts.startTree();
    this.#node = this.#builder.add(-1);
    this.#closed = false;
    if (!blank)
      this.#facts.read(0, false, { ...opening, comments: comments.filter(({ leading }) => !leading) });
    cursor.at = end;
    return this.#readDelimiter();
  }

  #nameBefore({ fields, quoted, afterQuote, end }: NodeText): string | undefined {
    const { text, at } = this.#cursor;
    if (this.#dialect.nextCommand || end - at > MOST_IN_LABEL) return undefined;
    const name = TREE_NAME.exec(
      text
        .slice(at, end)
        .replace(/\[[^\]]*\]/g, "")
        .trimStart(),
    )?.[1].trim();
    return name && quoted ? fields[0].slice(0, fields[0].length - afterQuote.length) : name;
  }

  /** Takes `(A,B)one; two;` for one tree. Null if the cursor must be extended to tell. */
  #withRestOfLabel(root: NodeText): NodeText | null {
    const cursor = this.#cursor;
    const { fields, quoted, end } = root;
    const open = !quoted && fields.length === 1 && fields[0] !== "" && cursor.text[end] === ";";
    if (!open || this.#dialect.nextCommand) return root;
    const ahead = cursor.text.slice(end, end + MOST_IN_LABEL);
    if (ahead.length < MOST_IN_LABEL && !cursor.ended && !/[\n(]/.test(ahead)) return null;
    const rest = REST_OF_LABEL.exec(ahead)?.[0];
    if (!rest) return root;
    const joined = (fields[0] + rest).split(":").map((field) => field.trim());
    warnAt(
      this.#dialect,
      cursor.position(),
      `the root's label ${excerpt(joined[0])} holds a ";" but has no quotes.`,
    );
    return { ...root, fields: joined, end: cursor.text.indexOf(";", end + rest.length) };
  }

  /** The fast path, for a node that is only `label:length` or `'label':length`. It leaves anything else untouched. */
  #readPlainNode(codes: Uint8Array): boolean {
    const { text, at } = this.#cursor;
    if (at === codes.length) return false;
    const quoted = codes[at] === QUOTE;
    const labelEnd = quoted ? text.indexOf("'", at + 1) + 1 : endOfPlainRun(codes, at);
    if (labelEnd < at + Number(quoted) || labelEnd >= text.length) return false;
    const inQuotes = quoted ? text.slice(at + 1, labelEnd - 1) : "";
    if (quoted && (codes[labelEnd] !== COLON || inQuotes[0] === "[" || inQuotes.includes("\n"))) return false;
    const end = codes[labelEnd] === COLON ? endOfPlainRun(codes, labelEnd + 1) : labelEnd;
    const delimiter = end < text.length ? codes[end] : 0;
    if (delimiter !== COMMA && delimiter !== CLOSE && (delimiter !== OPEN || end > at || this.#closed)) {
      return false;
    }
    if (end > labelEnd) {
      const length = parseDigits(codes, labelEnd + 1, end) ?? parseDecimal(text.slice(labelEnd + 1, end));
      if (length === null) return false;
      this.#builder.setLength(this.#node, length);
    }
    if (inQuotes !== "") this.#facts.setLabel(this.#node, this.#closed, inQuotes, true);
    else if (!quoted && labelEnd > at)
      this.#facts.setPlainLabel(this.#node, this.#closed, codes, at, labelEnd);
    this.#cursor.at = end;
    return true;
  }

  #readNode(scanned: NodeText): Statement | null {
    const cursor = this.#cursor;
    const node = this.#node === 0 ? this.#withoutNextStatement(scanned) : scanned;
    const { fields, quoted, end, unclosed } = node;
    const delimiter: string | undefined = cursor.text[end];
    if (unclosed || (delimiter === undefined && this.#node > 0)) return this.#cutOff(unclosed);
    if (delimiter === "(" && (this.#closed || quoted || fields.join(":") !== "")) {
      throw cursor.error(
        'unexpected "(". A comma is missing before it, or a name with brackets needs quotes.',
        end,
      );
    }
    this.#facts.read(this.#node, this.#closed, node);
    if (this.#node === 0 && fields.length === 1 && !this.#dialect.edgeNumbers) {
      // PHYLIP puts the weight of a tree after its last bracket.
      this.#marks = { weight: parseDecimal(node.comments.at(-1)?.text.trim() ?? ""), ...this.#marks };
    }
    cursor.at = end;
    return null;
  }

  /** Where a tree lacks its semicolon, the text of its root runs on into the next line's statement. */
  #withoutNextStatement(root: NodeText): NodeText {
    const cursor = this.#cursor;
    const text = cursor.text.slice(cursor.at, root.end);
    const { nextCommand } = this.#dialect;
    let lineEnd = nextCommand ? text.search(nextCommand) : -1;
    if (lineEnd < 0 && cursor.text[root.end] === "(") lineEnd = text.lastIndexOf("\n");
    const shorter = lineEnd < 0 ? null : scanNodeText(cursor, cursor.at + lineEnd);
    return shorter && !shorter.unclosed ? shorter : root;
  }

  #readDelimiter(): Statement | null {
    const cursor = this.#cursor;
    const delimiter = cursor.text.charCodeAt(cursor.at);
    const parent = this.#builder.parent(this.#node);
    if (delimiter === COMMA || delimiter === CLOSE) {
      if (parent < 0) {
        if (/^\d,\d+(?:e[-+]?\d+)?\s*(?:;|$)/i.test(cursor.text.slice(cursor.at - 1, cursor.at + 40)))
          throw cursor.error(`${DECIMAL_COMMAS}.`);
        throw cursor.error(
          `this "${cursor.text[cursor.at]}" is outside every bracket. A "(" is missing before it.`,
        );
      }
      this.#closed = delimiter === CLOSE;
      this.#node = this.#closed ? parent : this.#builder.add(parent);
    } else if (delimiter === OPEN) {
      this.#node = this.#builder.add(this.#node);
    } else {
      if (parent >= 0) throw cursor.error(`the tree ends here with ${this.#openBrackets()}.`);
      const semicolon = delimiter === SEMICOLON;
      if (semicolon) cursor.at++;
      this.#node = -1;
      return { kind: "tree", tree: this.#build(), start: this.#start, semicolon };
    }
    cursor.at++;
    return null;
  }

  #build(): Tree {
    this.#facts.finishTree();
    const tree = this.#builder.build(this.#marks);
    const isSurelyTip = (id: number): boolean =>
      this.#facts.isQuotedNumber(id) || this.#dialect.isTaxon?.(tree.name(id) ?? "") === true;
    const example = findDecimalComma(tree, isSurelyTip);
    if (example !== null) {
      const reason = `this tree has the length ${excerpt(example)}, and ${DECIMAL_COMMAS}, or quote tips whose names are numbers.`;
      throw new ParseError(reason, this.#start);
    }
    this.#sawTree ||= tree.size > 1;
    return tree;
  }

  #cutOff(unclosed: NodeText["unclosed"]): Statement {
    const cursor = this.#cursor;
    if (!unclosed) {
      const error = cursor.error(`the file ends with ${this.#openBrackets()}.`, cursor.text.length);
      return { kind: "cut off", error };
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
