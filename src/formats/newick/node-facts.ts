import type { PreorderBuilder } from "../../tree/builder.js";
import type { TextCursor } from "../input/cursor.js";
import { parseDecimal } from "../numbers.js";
import { setNodeValue } from "../own-keys.js";
import { excerpt } from "../reader.js";
import { type Pair, readComment, readPairs, SUPPORT_KEYS } from "./comments.js";
import { isAstralLabel, type LabelMode, readInternalLabel, SUPPORTS } from "./labels.js";
import type { NodeText } from "./node-text.js";

/** How the format around a Newick tree wants it read. */
export interface Dialect {
  readonly labels?: LabelMode;
  /** Turns a label into a name, as NEXUS's TRANSLATE does. */
  readonly translate?: (label: string, isTip: boolean) => string;
  /** Whether `{3}` or `[3]` after a node is the number of its edge, as in jplace. */
  readonly edgeNumbers?: "{}" | "[]";
  /** The start of a line that shows the tree before it to lack its semicolon. */
  readonly nextCommand?: RegExp;
}

const EDGE_NUMBER = /\{(\d{1,15})\}$/;
const HYBRID_TAG = /#(?:H|LGT|R)\d+$|^#\d+$/;
const NETWORK = "this is an extended-Newick network, not a tree. Export its major tree, and import that.";

/** Works out what the text of a node means, and tells the builder. */
export class NodeFacts {
  readonly #cursor: TextCursor;
  readonly #builder: PreorderBuilder;
  readonly #dialect: Dialect;
  readonly #hybridTags = new Set<string>();

  constructor(cursor: TextCursor, builder: PreorderBuilder, dialect: Dialect) {
    this.#cursor = cursor;
    this.#builder = builder;
    this.#dialect = dialect;
  }

  startTree(): void {
    this.#hybridTags.clear();
  }

  /** `internal` says that the text follows a closing bracket. */
  read(id: number, internal: boolean, { fields, quoted, comments }: NodeText): void {
    const parts = this.#takeEdgeNumber(id, fields, quoted);
    const [label, length = "", ...more] = internal && !quoted ? joinSupportAndName(parts) : parts;
    if (more.length > 0) {
      const rich = [length, ...more].every((field) => field === "" || parseDecimal(field) !== null);
      const hybrid = rich && (label.includes("#") || more.length === 2);
      throw this.#cursor.error(
        hybrid ? NETWORK : 'a node has more than one ":". A comma or quotes are missing.',
      );
    }
    if (!quoted && label.includes("#")) this.#refuseSecondHybrid(label, internal);
    if (length !== "") this.#setLength(id, length);

    const astral = internal && quoted && this.#dialect.labels !== "name" && isAstralLabel(label);
    let pairs = astral ? readPairs(label.slice(1, -1), ";") : [];
    for (const { text } of comments) {
      const number = text[0] === "&" ? null : parseDecimal(text.trim());
      if (number === null) pairs = append(pairs, readComment(text));
      else if (this.#dialect.edgeNumbers === "[]") this.#builder.annotate(id, "edge_num", number);
      else if (internal && (id > 0 || length !== "")) this.#builder.setSupport(id, number);
    }
    // The support of a label comes before that of an annotation, and our own keys before both.
    if (pairs.length > 0) this.#setSupport(id, pairs);
    if (label !== "" && !astral) this.setLabel(id, internal, label, quoted);
    for (const [name, value] of pairs) setNodeValue(this.#builder, id, name, value);
  }

  setLabel(id: number, internal: boolean, label: string, quoted: boolean): void {
    const { translate, labels = "auto" } = this.#dialect;
    if (!internal) {
      this.#builder.setName(id, translate ? translate(label, true) : label);
      return;
    }
    const { name, supports } = readInternalLabel(label, quoted, labels);
    if (name !== null) this.#builder.setName(id, translate ? translate(name, false) : name);
    if (supports.length > 0) this.#builder.setSupport(id, supports[0]);
    if (supports.length > 1) this.#builder.annotate(id, SUPPORTS, supports);
  }

  #setSupport(id: number, pairs: readonly Pair[]): void {
    let best = SUPPORT_KEYS.length;
    for (const [name, { value }] of pairs) {
      const rank = SUPPORT_KEYS.indexOf(name);
      if (rank < 0 || rank > best || typeof value !== "number") continue;
      best = rank;
      this.#builder.setSupport(id, value);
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

  #setLength(id: number, text: string): void {
    const length = parseDecimal(text);
    if (length === null) {
      throw this.#cursor.error(
        `the branch length ${excerpt(text)} is not a number. Quote a name that holds ":".`,
      );
    }
    this.#builder.setLength(id, length);
  }

  /** A network names a hybrid node twice, once as a tip. PAML's `#1` may repeat, but is never a tip's whole name. */
  #refuseSecondHybrid(label: string, internal: boolean): void {
    const tag = HYBRID_TAG.exec(label)?.[0];
    if (tag === undefined) return;
    const [own, other] = internal ? ["inner", "tip"] : ["tip", "inner"];
    if (
      this.#hybridTags.has(other + tag) ||
      (!internal && label === tag && this.#hybridTags.has(own + tag))
    ) {
      throw this.#cursor.error(NETWORK);
    }
    this.#hybridTags.add(own + tag);
  }
}

function append(pairs: Pair[], more: Pair[]): Pair[] {
  if (pairs.length === 0) return more;
  for (const pair of more) pairs.push(pair);
  return pairs;
}

/** Tells an unquoted `100.0:g__Bacillus` from a support and a length. */
function joinSupportAndName(fields: readonly string[]): readonly string[] {
  const [first, second = "", ...rest] = fields;
  const named = rest.length > 0 ? /^\p{L}/u.test(second) : /^[a-z]__/.test(second);
  return named && parseDecimal(first) !== null ? [`${first}:${second}`, ...rest] : fields;
}
