import { parseDecimal } from "../formats/numbers.js";
import { filterError } from "./syntax.js";

export interface Token {
  readonly kind: "word" | "number" | "text" | "name" | "symbol" | "end";
  /** Without its quotes. */
  readonly text: string;
  readonly at: number;
}

const WORD = String.raw`[\p{L}\p{M}\p{N}_.%]`;
/** Tried in order. A date may go without quotes, and a word may start with a digit, as 16s_rrna does. */
const PATTERNS: readonly [Token["kind"], RegExp][] = [
  ["text", new RegExp(String.raw`\d{4}-\d\d-\d\d(?!${WORD})`, "uy")],
  ["number", new RegExp(String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?(?!${WORD})`, "uy")],
  ["word", new RegExp(`${WORD}+`, "uy")],
  ["symbol", /<=|>=|!=|==|<>|[=<>(),]/y],
];
const WHOLE_WORD = new RegExp(`^${WORD}+$`, "u");
export const KEYWORDS = new Set(["and", "or", "not", "in", "is", "contains", "missing", "true", "false"]);

const ADVICE: Readonly<Record<string, string>> = {
  "&": "Write and.",
  "|": "Write or.",
  "!": "Write not, or !=.",
  "[": 'A list goes in round brackets: in ("a", "b").',
};

/** Whether an annotation's name can be written without back-quotes. */
export function isPlainWord(name: string): boolean {
  return WHOLE_WORD.test(name) && parseDecimal(name) === null && !KEYWORDS.has(name.toLowerCase());
}

export function tokenize(filter: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < filter.length; ) {
    if (/\s/.test(filter[at])) {
      at++;
      continue;
    }
    const [token, end] = "\"'`".includes(filter[at]) ? readQuoted(filter, at) : readPlain(filter, at);
    tokens.push(token);
    at = end;
  }
  tokens.push({ kind: "end", text: "", at: filter.length });
  return tokens;
}

function readPlain(filter: string, at: number): [Token, end: number] {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const text = pattern.exec(filter)?.[0];
    if (text !== undefined) return [{ kind, text, at }, at + text.length];
  }
  const [character] = filter.slice(at, at + 2);
  const advice =
    ADVICE[character] ?? "Put text in straight double quotes, and an unusual name in back-quotes.";
  throw filterError(filter, at, `"${character}" has no meaning here. ${advice}`);
}

/** A quote stands for itself when doubled. In text, so does a quote or a backslash after a backslash. */
function readQuoted(filter: string, at: number): [Token, end: number] {
  const quote = filter[at];
  const kind = quote === "`" ? "name" : "text";
  let text = "";
  for (let index = at + 1; index < filter.length; index++) {
    const [character, next] = [filter[index], filter[index + 1]];
    const escapes = kind === "text" && character === "\\" && (next === quote || next === "\\");
    if (escapes || (character === quote && next === quote)) text += filter[++index];
    else if (character !== quote) text += character;
    else if (text.isWellFormed()) return [{ kind, text, at }, index + 1];
    else throw filterError(filter, at, "This holds half of a Unicode character.");
  }
  throw filterError(filter, at, `This ${quote} is never closed.`);
}
