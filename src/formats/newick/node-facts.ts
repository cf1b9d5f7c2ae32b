import type { ParseError } from "../../errors.js";
import type { PreorderBuilder } from "../../tree/builder.js";
import { parseDigits } from "../digits.js";
import type { TextCursor } from "../input/cursor.js";
import { isUnknownNumber, parseDecimal } from "../numbers.js";
import { setNodeValue } from "../own-keys.js";
import { excerpt, type ReaderOptions } from "../reader.js";
import { LENGTHS, type Pair, readComment, readPairs, SUPPORT_KEYS } from "./comments.js";
import { Hybrids, NETWORK } from "./hybrids.js";
import {
  isAstralLabel,
  parseSupports,
  readInternalLabel,
  SUPPORTS,
  splitAppendedSupports,
} from "./labels.js";
import { arePamlMarks, isPamlMark, MARK, type MarkedTip, spellMark, splitMark } from "./marks.js";
import type { NodeText } from "./node-text.js";
import { RecurringNames } from "./recurring-names.js";
import { StateMaps } from "./state-maps.js";
import { supportsFromValues } from "./supports.js";

/** How the format around a Newick tree wants it read. */
export interface Dialect extends ReaderOptions {
  /** Turns a label into a name, as NEXUS's TRANSLATE does. */
  readonly translate?: (label: string, isTip: boolean) => string;
  /** Whether the file lists a name among its taxa. */
  readonly isTaxon?: (name: string) => boolean;
  /** Whether `{3}` or `[3]` after a node is the number of its edge, as in jplace. */
  readonly edgeNumbers?: "{}" | "[]";
  /** The start of a line that shows the tree before it to lack its semicolon. */
  readonly nextCommand?: RegExp;
}

const EDGE_NUMBER = /\{(\d{1,15})\}$/;
const MAY_BE_MARKED = /[#$}]/;
const TWO_COLONS = 'a node has more than one ":". A comma or quotes are missing.';
const MANY_TREES = 10;
const IS_SUPPORT_KEY = new Set(SUPPORT_KEYS);

/** Works out what the text of a node means, and tells the builder. What takes the whole tree to tell waits for `finishTree`. */
export class NodeFacts {
  readonly #cursor: TextCursor;
  readonly #builder: PreorderBuilder;
  readonly #dialect: Dialect;
  readonly #hybrids = new Hybrids();
  readonly #stateMaps = new StateMaps();
  #trees = 0;
  #recurring: RecurringNames | undefined;
  #markedTips: MarkedTip[] = [];
  #quotedNumbers = new Set<number>();
  #innerLabels = 0;
  /** Internal nodes with labels such as `Hominidae/97`. */
  #appended: { id: number; name: string; supports: number[] }[] = [];
  #innerSecondField = false;
  #tipSecondField: ParseError | undefined;
  #warnedOfLengths = false;

  constructor(cursor: TextCursor, builder: PreorderBuilder, dialect: Dialect) {
    this.#cursor = cursor;
    this.#builder = builder;
    this.#dialect = dialect;
  }

  startTree(): void {
    if (++this.#trees === MANY_TREES) this.#recurring = new RecurringNames();
    this.#hybrids.clear();
    this.#stateMaps.clear();
    if (this.#quotedNumbers.size > 0) this.#quotedNumbers.clear();
    this.#markedTips = [];
    this.#appended = [];
    this.#innerLabels = 0;
    this.#innerSecondField = false;
    this.#tipSecondField = undefined;
  }

  finishTree(): void {
    // Unless the tree has its supports there, `a:1:2` is more likely a name with a colon.
    if (this.#tipSecondField && !this.#innerSecondField) throw this.#tipSecondField;
    this.#stateMaps.applyTo(this.#builder);
    if (this.#markedTips.length > 0) this.#settleMarkedTips();
    // One name may end in "/2" by chance, but not most of them.
    if (this.#appended.length < 2 || this.#appended.length * 2 <= this.#innerLabels) return;
    for (const { id, name, supports } of this.#appended) {
      this.#builder.setName(id, name);
      this.#setSupports(id, supports);
    }
  }

  isQuotedNumber(id: number): boolean {
    return this.#quotedNumbers.has(id);
  }

  /** `internal` says that the text follows a closing bracket. */
  read(id: number, internal: boolean, { fields, quoted, afterQuote, comments }: NodeText): void {
    const parts = this.#takeEdgeNumber(id, fields, quoted);
    const [label, lengthText = "", ...more] = internal && !quoted ? joinSupportAndName(parts) : parts;
    if (!quoted && label.includes("#") && this.#hybrids.isSecondMention(label, internal))
      throw this.#cursor.error(NETWORK);
    if (more.length > 0) this.#readSecondField(id, internal, label, [lengthText, ...more]);
    const plainLength = parseDecimal(lengthText);
    const late = plainLength === null ? splitMark(lengthText) : null;
    const length = plainLength ?? this.#readOddLength(id, late?.rest ?? lengthText);
    this.#builder.setLength(id, length);

    // Nothing within quotes is a mark.
    const open = quoted ? afterQuote : label;
    const early =
      open !== "" && MAY_BE_MARKED.test(open) && !(internal && this.#dialect.labels === "name")
        ? splitMark(open)
        : null;
    const unmarked = early ? label.slice(0, label.length - open.length) + early.rest : label;
    const doubtful = early !== null && !internal && !quoted && isPamlMark(early.mark);

    let pairs: Pair[] = [];
    for (const { text } of comments) {
      const number = text[0] === "&" ? null : parseDecimal(text.trim());
      if (number === null) pairs = append(pairs, this.#readComment(text));
      else if (this.#dialect.edgeNumbers === "[]") this.#builder.annotate(id, "edge_num", number);
      else if (internal && (id > 0 || lengthText !== "")) this.#builder.setSupport(id, number);
      else if (id > 0) this.#dialect.onLeftOut?.("numbers in brackets after tips");
    }
    if (internal)
      pairs = this.#readInternal(id, unmarked, quoted ? (early?.rest ?? afterQuote) : null, pairs, length);
    else this.#readTip(id, doubtful ? label : unmarked, quoted, pairs, length);

    if (doubtful && unmarked !== "") this.#markedTips.push({ id, label, ...early });
    else if (early && !doubtful) this.#setMark(id, early.mark);
    if (late) this.#setMark(id, late.mark);
    // Our own keys come last, since they put right what the label and the annotations gave.
    for (const [name, value] of pairs) setNodeValue(this.#builder, id, name, value);
  }

  /** For a label without quotes, between two indexes of the cursor. Most on internal nodes are just a support. */
  setPlainLabel(id: number, internal: boolean, codes: Uint8Array, start: number, end: number): void {
    const { text } = this.#cursor;
    const support = internal && this.#dialect.labels !== "name" ? parseDigits(codes, start, end) : null;
    if (support === null) {
      const label = this.#recurring?.slice(text, codes, start, end) ?? text.slice(start, end);
      this.setLabel(id, internal, label, false);
    } else {
      this.#innerLabels++;
      this.#builder.setSupport(id, support);
    }
  }

  setLabel(id: number, internal: boolean, label: string, quoted: boolean): readonly number[] {
    const { translate, labels = "auto" } = this.#dialect;
    if (!internal) {
      this.#builder.setName(id, translate ? translate(label, true) : label);
      return NONE;
    }
    const { name, supports } = readInternalLabel(label, quoted, labels);
    this.#innerLabels++;
    if (name !== null) {
      this.#builder.setName(id, translate ? translate(name, false) : name);
      const appended = !quoted && labels === "auto" ? splitAppendedSupports(name) : null;
      if (appended?.supports.length && appended.supports.every((support) => support <= 100))
        this.#appended.push({ id, ...appended });
    }
    this.#setSupports(id, supports);
    return supports;
  }

  #readTip(id: number, label: string, quoted: boolean, pairs: readonly Pair[], length: number | null): void {
    this.#setSupports(id, supportsInPairs(pairs, length, false));
    if (quoted && length === null && /^\d/.test(label)) this.#quotedNumbers.add(id);
    if (label !== "") this.setLabel(id, false, label, quoted);
  }

  /** `afterQuote` is null for a label without quotes. Gives the node's pairs, with any that its label held. */
  #readInternal(
    id: number,
    whole: string,
    afterQuote: string | null,
    given: Pair[],
    length: number | null,
  ): Pair[] {
    let [label, pairs] = [whole, given];
    let appended: readonly number[] = NONE;
    if (afterQuote !== null && this.#dialect.labels !== "name") {
      // IQ-TREE appends its own supports to a label, after its quotes or within them.
      const tail = afterQuote || (whole[0] === "[" ? whole.slice(whole.lastIndexOf("]") + 1) : "");
      const supports = tail[0] === "/" ? parseSupports(tail) : null;
      const head = supports ? whole.slice(0, -tail.length) : whole;
      const astral = isAstralLabel(head);
      if (astral) pairs = append(readPairs(head.slice(1, -1), ";"), given);
      if (astral || afterQuote !== "") [label, appended] = [astral ? "" : head, supports ?? NONE];
    } else if (label[0] === "/" && pairs.some(([name]) => name === "pp1")) {
      appended = parseSupports(label) ?? NONE;
      if (appended.length > 0) label = "";
    }
    const inLabel = label === "" ? NONE : this.setLabel(id, true, label, afterQuote !== null);
    const first = inLabel.length > 0 ? inLabel : supportsInPairs(pairs, length, true);
    this.#setSupports(id, appended.length > 0 ? [...first, ...appended] : first === inLabel ? NONE : first);
    return pairs;
  }

  #setSupports(id: number, supports: readonly number[]): void {
    if (supports.length > 0) this.#builder.setSupport(id, supports[0]);
    if (supports.length > 1) this.#builder.annotate(id, SUPPORTS, supports);
  }

  #readComment(text: string): Pair[] {
    const pairs = readComment(text);
    if (pairs.length === 0 && !/^\s*(?:&+(?:NHX:?)?)?\s*$/i.test(text))
      this.#dialect.onLeftOut?.("comments on nodes that hold no values");
    return pairs;
  }

  /** `:length:support`. A third field is the inheritance of a network's edge. */
  #readSecondField(id: number, internal: boolean, label: string, fields: readonly string[]): void {
    const numeric = fields.every((field) => field === "" || parseDecimal(field) !== null);
    if (numeric && (label.includes("#") || fields.length === 3)) throw this.#cursor.error(NETWORK);
    if (!numeric || fields.length > 2) throw this.#cursor.error(TWO_COLONS);
    if (internal) this.#innerSecondField = true;
    else this.#tipSecondField ??= this.#cursor.error(TWO_COLONS);
    if (internal && parseSupports(label)?.length) this.#builder.annotate(id, "support", Number(fields[1]));
    else this.#builder.setSupport(id, parseDecimal(fields[1]));
  }

  #setMark(id: number, mark: string, written?: string): void {
    this.#builder.annotate(id, MARK, mark);
    const spelled = `${this.#builder.name(id) ?? ""}${spellMark(mark)}`.trim();
    this.#builder.setAliases(
      id,
      written === undefined || written === spelled ? [spelled] : [spelled, written],
    );
  }

  #settleMarkedTips(): void {
    const builder = this.#builder;
    const marked = new Set(this.#markedTips.map(({ id }) => id));
    const others: (string | null)[] = [];
    for (let id = 0; id < builder.size; id++) {
      const isTip = id + 1 === builder.size || builder.parent(id + 1) !== id;
      if (isTip && !marked.has(id)) others.push(builder.name(id));
    }
    if (!arePamlMarks(this.#markedTips, others)) return;
    for (const { id, label, rest, mark } of this.#markedTips) {
      this.setLabel(id, false, rest, false);
      this.#setMark(id, mark, builder.name(id) + label.slice(rest.length));
    }
  }

  /** A name may end in braces, so outside jplace only those after a length count. */
  #takeEdgeNumber(id: number, fields: readonly string[], quoted: boolean): readonly string[] {
    const last = fields[fields.length - 1];
    const possible = last.endsWith("}") && (fields.length > 1 || (this.#dialect.edgeNumbers && !quoted));
    const match = possible ? EDGE_NUMBER.exec(last) : null;
    if (!match) return fields;
    this.#builder.annotate(id, "edge_num", Number(match[1]));
    return fields.with(-1, last.slice(0, match.index).trimEnd());
  }

  #readOddLength(id: number, text: string): number | null {
    if (text === "") return null;
    const length = parseDecimal(text) ?? this.#stateMaps.add(id, text) ?? this.#readLengthSets(id, text);
    if (length === null && !isUnknownNumber(text)) {
      throw this.#cursor.error(
        `the branch length ${excerpt(text)} is not a number. Quote a name that holds ":".`,
      );
    }
    return length;
  }

  /** BayesPhylogenies gives a branch a length for each of its sets: `0.1|0.3`. */
  #readLengthSets(id: number, text: string): number | null {
    const lengths = text.split("|").map((part) => parseDecimal(part.trim()));
    if (!lengths.every((length) => length !== null)) return null;
    this.#builder.annotate(id, LENGTHS, lengths);
    if (!this.#warnedOfLengths) {
      this.#dialect.onWarning?.(
        `${this.#cursor.file}: branches have several lengths. The first is used, and the annotation "${LENGTHS}" has them all.`,
      );
    }
    this.#warnedOfLengths = true;
    return lengths[0];
  }
}

const NONE: readonly number[] = [];

function supportsInPairs(
  pairs: readonly Pair[],
  length: number | null,
  internal: boolean,
): readonly number[] {
  if (!pairs.some((pair) => IS_SUPPORT_KEY.has(pair[0]))) return NONE;
  return supportsFromValues((key) => pairs.findLast(([name]) => name === key)?.[1].value, length, internal);
}

function append(pairs: Pair[], more: Pair[]): Pair[] {
  if (pairs.length === 0) return more;
  for (const pair of more) pairs.push(pair);
  return pairs;
}

/** Tells an unquoted `100.0:g__Bacillus` from a support and a length. */
function joinSupportAndName(fields: readonly string[]): readonly string[] {
  const [first, second = "", ...rest] = fields;
  const named =
    rest.length > 0 ? /^\p{L}/u.test(second) && !isUnknownNumber(second) : /^[a-z]__/.test(second);
  return named && parseDecimal(first) !== null ? [`${first}:${second}`, ...rest] : fields;
}
