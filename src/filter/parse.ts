import { LimitError, type ParseError } from "../errors.js";
import { parseDecimal } from "../formats/numbers.js";
import { LIMITS } from "../limits.js";
import {
  type Comparison,
  filterError,
  type Literal,
  type Logic,
  type Placed,
  positionIn,
  type WrittenTest,
} from "./syntax.js";
import { KEYWORDS, type Token, tokenize } from "./tokens.js";

type Written = Logic<WrittenTest>;

const COMPARISONS = new Map<string, Comparison>([
  ...(["=", "!=", "<", "<=", ">", ">="] as const).map((symbol) => [symbol, symbol] as const),
  ["==", "="],
  ["<>", "!="],
]);

/** `not` binds more tightly than `and`, and `and` more tightly than `or`. */
export function parseFilter(filter: string): Written {
  if (filter.length > LIMITS.filterCharacters)
    throw new LimitError("The filter", LIMITS.filterCharacters, "characters");
  return new Parser(filter).parse();
}

/** It recurses only as deep as the limit on nesting. */
class Parser {
  readonly #filter: string;
  readonly #tokens: Token[];
  #next = 0;
  #tests = 0;

  constructor(filter: string) {
    this.#filter = filter;
    this.#tokens = tokenize(filter);
  }

  parse(): Written {
    const whole = this.#chain("or", 0);
    if (this.#token.kind !== "end") throw this.#expected('"and", "or" or the end');
    return whole;
  }

  get #token(): Token {
    return this.#tokens[this.#next];
  }

  #chain(kind: "and" | "or", depth: number): Written {
    const operands: Written[] = [];
    do operands.push(kind === "or" ? this.#chain("and", depth) : this.#operand(depth));
    while (this.#take(kind));
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  #operand(depth: number): Written {
    if (depth > LIMITS.filterDepth) throw this.#overLimit("The nesting", LIMITS.filterDepth, "levels");
    if (this.#take("not")) return { kind: "not", operand: this.#operand(depth + 1) };
    if (!this.#take("(")) return this.#test();
    const inner = this.#chain("or", depth + 1);
    if (!this.#take(")")) throw this.#expected('"and", "or" or ")"');
    return inner;
  }

  #test(): Written {
    if (++this.#tests > LIMITS.filterTests) throw this.#overLimit("The filter", LIMITS.filterTests, "tests");
    const { kind, text, at } = this.#token;
    if (kind !== "name" && (kind !== "word" || KEYWORDS.has(text.toLowerCase())))
      throw this.#expected("a field", "A test starts with one, as in mass > 10 or `home range` is missing.");
    this.#next++;
    const test = (operator: WrittenTest["operator"], values: Placed<Literal>[], negated = false): Written => {
      const field = { value: text, at };
      const plain: Written = { kind: "test", test: { field, backQuoted: kind === "name", operator, values } };
      return negated ? { kind: "not", operand: plain } : plain;
    };

    const comparison = this.#token.kind === "symbol" ? COMPARISONS.get(this.#token.text) : undefined;
    if (comparison && this.#take(this.#token.text)) return test(comparison, [this.#literal()]);
    if (this.#take("is")) {
      const negated = this.#take("not");
      if (!this.#take("missing")) throw this.#expected('"missing"');
      return test("missing", [], negated);
    }
    const negated = this.#take("not");
    if (this.#take("contains")) return test("contains", [this.#literal()], negated);
    if (this.#take("in")) return test("in", this.#list(), negated);
    if (negated) throw this.#expected('"in" or "contains"');
    if (this.#token.kind === "word" && !KEYWORDS.has(this.#token.text.toLowerCase()))
      throw this.#expected("an operator", "Put a name with spaces in back-quotes.");
    return test("alone", []);
  }

  #list(): Placed<Literal>[] {
    if (!this.#take("(")) throw this.#expected('a list such as ("a", "b")');
    const values: Placed<Literal>[] = [];
    do values.push(this.#literal());
    while (this.#take(","));
    if (!this.#take(")")) throw this.#expected('"," or ")"');
    return values;
  }

  #literal(): Placed<Literal> {
    const { kind, text, at } = this.#token;
    if (this.#take("true")) return { value: true, at };
    if (this.#take("false")) return { value: false, at };
    if (kind !== "text" && kind !== "number") {
      const advice = /^(na|null|missing)$/i.test(text)
        ? "Test for none with: is missing."
        : `Text goes in quotes: "${text}".`;
      throw this.#expected("a value", kind === "word" || kind === "name" ? advice : undefined);
    }
    const value = kind === "text" ? text : parseDecimal(text);
    if (value === null) throw filterError(this.#filter, at, "This number is too large.");
    this.#next++;
    // Adding zero turns -0 into 0.
    return { value: typeof value === "number" ? value + 0 : value, at };
  }

  /** Moves past a keyword, in any letter case, or a symbol. */
  #take(wanted: string): boolean {
    const { kind, text } = this.#token;
    const found = (kind === "word" || kind === "symbol") && text.toLowerCase() === wanted;
    if (found) this.#next++;
    return found;
  }

  #expected(what: string, advice?: string): ParseError {
    const { kind, text, at } = this.#token;
    const found = kind === "end" ? "the end" : `"${text.slice(0, 40)}"`;
    return filterError(
      this.#filter,
      at,
      `Expected ${what}, and found ${found}.${advice ? ` ${advice}` : ""}`,
    );
  }

  #overLimit(what: string, limit: number, unit: string): LimitError {
    return new LimitError(what, limit, unit, positionIn(this.#filter, this.#token.at));
  }
}
