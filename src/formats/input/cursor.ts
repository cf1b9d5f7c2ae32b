import { LimitError, ParseError, type Position } from "../../errors.js";
import { LIMITS } from "../../limits.js";

/**
 * A window on a stream of text. A parser reads `text` from `at`. When the window ends within something
 * that it needs whole, it leaves `at` at the start of that thing and asks for more.
 */
export class TextCursor {
  text = "";
  at = 0;
  /** Whether the window reaches the end of the stream. */
  ended = false;
  readonly file: string;
  readonly #chunks: AsyncIterator<string> | undefined;
  #codes: Uint8Array | undefined;
  // Positions are asked for in order, so counting goes on from the last one.
  #counted = 0;
  #line: number;
  #column: number;

  constructor(file: string, source: string | AsyncIterable<string>, start = { line: 1, column: 1 }) {
    this.file = file;
    this.#line = start.line;
    this.#column = start.column;
    if (typeof source === "string") {
      this.text = source;
      this.ended = true;
    } else {
      this.#chunks = source[Symbol.asyncIterator]();
    }
  }

  /** The window with a byte to a character, and 0xff for any past ASCII. A loop reads these sooner than a string. */
  get codes(): Uint8Array {
    return this.#codes ?? this.#encode();
  }

  #encode(): Uint8Array {
    const { text } = this;
    const isAscii = Buffer.byteLength(text) === text.length;
    this.#codes = Buffer.from(isAscii ? text : text.replace(/[\x80-\uffff]/g, "\xff"), "latin1");
    return this.#codes;
  }

  /** Drops what has been read, and at least doubles the rest, so that rescanning it stays linear. */
  async extend(limit: number = LIMITS.nodeTextCharacters): Promise<void> {
    const unread = this.text.slice(this.at);
    if (unread.length > limit) {
      throw new LimitError(
        "A label, value, comment or run of white space",
        limit,
        "characters",
        this.position(),
      );
    }
    this.position();
    const pieces = [unread];
    const wanted = Math.min(unread.length, limit - unread.length);
    for (let added = 0; added <= wanted && !this.ended; ) {
      const next = await this.#chunks?.next();
      this.ended = !next || next.done === true;
      if (next && !next.done) {
        pieces.push(next.value);
        added += next.value.length;
      }
    }
    this.text = pieces.join("");
    this.#codes = undefined;
    this.at = 0;
    this.#counted = 0;
  }

  /** What `scan` gives once the window is wide enough for it to give anything. */
  async scan<Result>(scan: () => Result | null, limit?: number): Promise<Result> {
    for (;;) {
      const result = scan();
      if (result !== null) return result;
      await this.extend(limit);
    }
  }

  /** What `read` gives when the stream seems to end at an index of the window. */
  upTo<Result>(end: number, read: () => Result): Result {
    const { text, codes, ended } = this;
    [this.text, this.#codes, this.ended] = [text.slice(0, end), codes.subarray(0, end), true];
    try {
      return read();
    } finally {
      [this.text, this.#codes, this.ended] = [text, codes, ended];
    }
  }

  /** All that is unread, in pieces. */
  async *rest(): AsyncGenerator<string> {
    for (;;) {
      const piece = this.text.slice(this.at);
      this.at = this.text.length;
      yield piece;
      if (this.ended) return;
      await this.extend();
    }
  }

  /** Releases the stream, which need not have been read to its end. */
  async close(): Promise<void> {
    await this.#chunks?.return?.();
  }

  /** The place of an index in the window. An index before the last one asked for gives that one's place. */
  position(index: number = this.at): Position {
    const passed = this.text.slice(this.#counted, index);
    let lineStart = -1;
    for (let end = passed.indexOf("\n"); end >= 0; end = passed.indexOf("\n", end + 1)) {
      this.#line++;
      lineStart = end;
    }
    this.#column = lineStart < 0 ? this.#column + passed.length : passed.length - lineStart;
    this.#counted += passed.length;
    return { file: this.file, line: this.#line, column: this.#column };
  }

  error(reason: string, index: number = this.at): ParseError {
    return new ParseError(reason, this.position(index));
  }
}
