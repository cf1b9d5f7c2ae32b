/** Names sort by their UTF-16 code units, the same in every locale. */
export function compareNames(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Compares lists as a dictionary compares words. */
export function compareLists<Item>(
  a: ArrayLike<Item>,
  b: ArrayLike<Item>,
  compare: (a: Item, b: Item) => number,
): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    const order = compare(a[at], b[at]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

export function compareNameLists(a: readonly string[], b: readonly string[]): number {
  return compareLists(a, b, compareNames);
}
