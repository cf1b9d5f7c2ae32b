/** A part of a picture: a range of pixels along from the root, and a range of rows. */
export interface Box {
  readonly start: number;
  readonly end: number;
  readonly top: number;
  readonly bottom: number;
}

/** What has been drawn so far, so that a label can be kept clear of it. */
export class Occupancy {
  readonly #boxesByRow = new Map<number, Box[]>();

  take(box: Box): void {
    for (let row = Math.floor(box.top); row <= box.bottom; row++) {
      const boxes = this.#boxesByRow.get(row);
      if (boxes) boxes.push(box);
      else this.#boxesByRow.set(row, [box]);
    }
  }

  isFree({ start, end, top, bottom }: Box): boolean {
    const meets = (box: Box): boolean =>
      box.start < end && start < box.end && box.top < bottom && top < box.bottom;
    for (let row = Math.floor(top); row <= bottom; row++) {
      if (this.#boxesByRow.get(row)?.some(meets)) return false;
    }
    return true;
  }
}
