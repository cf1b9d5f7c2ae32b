const SLOTS = 2 ** 11;
const LONGEST_KEPT = 64;

/**
 * Gives one string for a name that recurs from tree to tree. V8 keeps a string's hash, so every later look-up of the
 * name is quicker. A name takes the place of any other in its slot, so memory stays flat.
 */
export class RecurringNames {
  /** By slot: the characters of the last name there, and its string if it has come twice. */
  readonly #codes = Buffer.alloc(SLOTS * LONGEST_KEPT);
  readonly #names = new Array<string>(SLOTS).fill("");

  /** The text between two indexes, which must be ASCII. */
  slice(text: string, codes: Uint8Array, start: number, end: number): string {
    const length = end - start;
    if (length > LONGEST_KEPT) return text.slice(start, end);
    // Names differ most at their ends.
    let hash = length * 256 + codes[start];
    for (let at = Math.max(start, end - 6); at < end; at++) hash = (Math.imul(hash, 31) + codes[at]) | 0;
    const slot = hash & (SLOTS - 1);
    const known = this.#codes;
    const from = slot * LONGEST_KEPT;
    let same = 0;
    while (same < length && known[from + same] === codes[start + same]) same++;
    if (same < length) {
      for (let at = same; at < length; at++) known[from + at] = codes[start + at];
      this.#names[slot] = "";
      return text.slice(start, end);
    }
    // Unlike a slice, this does not keep the text around it in memory.
    if (this.#names[slot].length !== length)
      this.#names[slot] = known.toString("latin1", from, from + length);
    return this.#names[slot];
  }
}
