import { LimitError, type ParseError, type Position } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { TextCursor } from "../input/cursor.js";
import { excerpt } from "../reader.js";

const NOT_BLANK = /\S/g;
const STRUCTURE = /["{}[\]]/g;
const END_OF_WORD = /[\s,:{}[\]"]/g;

function search(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : -1;
}

/** The index after the string that opens at `open`, or -1. */
function endOfString(text: string, open: number): number {
  for (let at = text.indexOf('"', open + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - 1 - slashes] === "\\") slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  return -1;
}

/** Walks the outer levels of JSON of any size, and hands each small value within them to `JSON.parse`. */
export class JsonScanner {
  readonly cursor: TextCursor;
  /** Where the last value started. */
  start: Position;
  #depth = 0;

  constructor(cursor: TextCursor) {
    this.cursor = cursor;
    this.start = cursor.position();
  }

  /** Moves to the next character that is not blank, and gives it. It is "" at the end. */
  peek(): Promise<string> {
    const { cursor } = this;
    return cursor.scan(() => {
      const at = search(NOT_BLANK, cursor.text, cursor.at);
      if (at < 0 && !cursor.ended) return null;
      cursor.at = at < 0 ? cursor.text.length : at;
      return cursor.text.charAt(cursor.at);
    });
  }

  /** The keys of an object. The caller reads or skips each one's value. */
  async *keys(): AsyncGenerator<string> {
    let count = 0;
    for await (const _ of this.#entries("{", "}")) {
      if (++count > LIMITS.annotationsInTree) {
        throw new LimitError("A JSON object", LIMITS.annotationsInTree, "keys", this.cursor.position());
      }
      if ((await this.peek()) !== '"') throw this.#expected("a key in double quotes");
      const key = (await this.value()) as string;
      await this.#take(":");
      yield key;
    }
  }

  /** Stops before each item of an array, for the caller to read or skip it. */
  items(): AsyncGenerator<null> {
    return this.#entries("[", "]");
  }

  /** The next value, whole. */
  async value(limit?: number): Promise<unknown> {
    const { cursor } = this;
    await this.peek();
    const end = await cursor.scan(() => this.#endOfValue(), limit);
    const text = cursor.text.slice(cursor.at, end);
    try {
      const value: unknown = JSON.parse(text);
      this.start = cursor.position();
      cursor.at = end;
      return value;
    } catch (error) {
      const offset = Number(/position (\d+)/.exec((error as Error).message)?.[1] ?? 0);
      throw cursor.error(
        `this is not valid JSON: ${excerpt(text.slice(offset) || cursor.text.charAt(end))}.`,
        cursor.at + offset,
      );
    }
  }

  /** Passes over a value of any size. Only its brackets and quotes are checked. */
  async skip(): Promise<void> {
    const { cursor } = this;
    if (!"{[".includes((await this.peek()) || " ")) return void (await this.value());
    let depth = 0;
    await cursor.scan(() => {
      const passed = this.#passBrackets(depth);
      [cursor.at, depth] = [passed.at, passed.depth];
      return depth === 0 ? true : this.#wantMore();
    });
  }

  async *#entries(open: string, close: string): AsyncGenerator<null> {
    await this.#take(open);
    this.#checkDepth(++this.#depth);
    for (let first = true; (await this.peek()) !== close; first = false) {
      if (!first) await this.#take(",", `"," or "${close}"`);
      yield null;
    }
    this.cursor.at++;
    this.#depth--;
  }

  async #take(mark: string, wanted = `"${mark}"`): Promise<void> {
    if ((await this.peek()) !== mark) throw this.#expected(wanted);
    this.cursor.at++;
  }

  #endOfValue(): number | null {
    const { text, at, ended } = this.cursor;
    if (text[at] === "{" || text[at] === "[") {
      const passed = this.#passBrackets(0, LIMITS.nestingInValue);
      return passed.depth === 0 ? passed.at : this.#wantMore();
    }
    const end = text[at] === '"' ? endOfString(text, at) : search(END_OF_WORD, text, at);
    return end >= 0 ? end : ended && text[at] !== '"' && at < text.length ? text.length : this.#wantMore();
  }

  /** Goes on until every bracket is closed, or as far as the window lets it. */
  #passBrackets(open: number, limit: number = LIMITS.nesting): { at: number; depth: number } {
    const { text } = this.cursor;
    let [at, depth] = [this.cursor.at, open];
    do {
      const mark = search(STRUCTURE, text, at);
      const next = mark < 0 ? -1 : text[mark] === '"' ? endOfString(text, mark) : mark + 1;
      if (next < 0) break;
      if (text[mark] === "{" || text[mark] === "[") this.#checkDepth(++depth, limit);
      else if (text[mark] !== '"') depth--;
      at = next;
    } while (depth > 0);
    return { at, depth };
  }

  #checkDepth(depth: number, limit: number = LIMITS.nesting): void {
    if (depth > limit) throw new LimitError("The nesting of JSON", limit, "levels", this.cursor.position());
  }

  #wantMore(): null {
    const { cursor } = this;
    if (cursor.ended) throw cursor.error("the JSON ends too soon. It may be cut off.", cursor.text.length);
    return null;
  }

  #expected(wanted: string): ParseError {
    const { cursor } = this;
    if (cursor.at === cursor.text.length) this.#wantMore();
    return cursor.error(`this is not valid JSON: it needs ${wanted} here.`);
  }
}

export function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}
