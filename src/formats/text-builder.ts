import { LONGEST_NUMBER, writeShortest } from "./digits.js";

const CAPACITY = 16 * 1024;
/** A longer piece is quicker joined than copied. */
const LONGEST_COPIED = 64;

/** Joins millions of short pieces as bytes, which spares the making of a string for each. */
export class TextBuilder {
  readonly #bytes = Buffer.allocUnsafe(CAPACITY);
  #used = 0;
  /** What comes before the bytes. */
  #text = "";

  get length(): number {
    return this.#text.length + this.#used;
  }

  add(piece: string): void {
    if (this.#used > CAPACITY - LONGEST_COPIED) this.#emptyBytes();
    const bytes = this.#bytes;
    const start = this.#used;
    let codes = piece.length > LONGEST_COPIED ? 0x100 : 0;
    for (let at = 0; at < piece.length && codes <= 0xff; at++) {
      const code = piece.charCodeAt(at);
      bytes[start + at] = code;
      codes |= code;
    }
    if (codes <= 0xff) this.#used += piece.length;
    else {
      this.#emptyBytes();
      this.#text += piece;
    }
  }

  /** For a single character of ASCII. */
  addMark(mark: string): void {
    if (this.#used === CAPACITY) this.#emptyBytes();
    this.#bytes[this.#used++] = mark.charCodeAt(0);
  }

  /** Adds the digits that `String` gives. */
  addNumber(value: number): void {
    if (this.#used > CAPACITY - LONGEST_NUMBER) this.#emptyBytes();
    const end = writeShortest(value, this.#bytes, this.#used);
    if (end >= 0) this.#used = end;
    else this.add(String(value));
  }

  /** Gives the text, and starts afresh. */
  take(): string {
    this.#emptyBytes();
    const text = this.#text;
    this.#text = "";
    return text;
  }

  #emptyBytes(): void {
    if (this.#used > 0) this.#text += this.#bytes.toString("latin1", 0, this.#used);
    this.#used = 0;
  }
}
