/** A list of 32-bit integers. With millions, it grows far sooner than an array, and gives the collector no work. */
export class IntegerList {
  #items = new Int32Array(16);
  #length = 0;

  /** A view, which a later `push` may leave behind. */
  get items(): Int32Array {
    return this.#items.subarray(0, this.#length);
  }

  push(item: number): void {
    if (this.#length === this.#items.length) this.#grow();
    this.#items[this.#length++] = item;
  }

  #grow(): void {
    const longer = new Int32Array(2 * this.#length);
    longer.set(this.#items);
    this.#items = longer;
  }
}
