// The loops that visit every node of a scan. A command ends within a few hundred milliseconds, so what counts is how
// soon V8 optimizes them. Each is therefore small and has no rare path, which would make V8 start again.

/** Fills in the number of tips at or beneath each node. */
export function countTips(size: number, parents: Int32Array, tips: Int32Array): void {
  tips.fill(0, 0, size);
  for (let id = size - 1; id > 0; id--) {
    tips[id] += Number(tips[id] === 0);
    tips[parents[id]] += tips[id];
  }
  tips[0] = Math.max(tips[0], 1);
}

/** Adds each node's value to those of all its ancestors. */
export function sumUpwards(size: number, parents: Int32Array, values: Int32Array): void {
  for (let id = size - 1; id > 0; id--) values[parents[id]] += values[id];
}

/** Both in one pass, for a tree of several nodes. `tips` must be all zeros. */
export function countTipsAndSum(
  size: number,
  parents: Int32Array,
  tips: Int32Array,
  values: Int32Array,
): void {
  for (let id = size - 1; id > 0; id--) {
    const parent = parents[id];
    const own = tips[id] + Number(tips[id] === 0);
    tips[id] = own;
    tips[parent] += own;
    values[parent] += values[id];
  }
}

/** Lists the nodes whose names have any entry but `none` in a table by name index plus one, and gives their number. */
export function listNamed(
  size: number,
  nameIds: Int32Array,
  table: Int32Array,
  none: number,
  nodes: Int32Array,
): number {
  let count = 0;
  for (let id = 0; id < size; id++) {
    nodes[count] = id;
    count += Number(table[nameIds[id] + 1] !== none);
  }
  return count;
}

/** Lists the tips in preorder, and notes for each node the place in that list of its first tip. */
export function listTips(size: number, parents: Int32Array, tips: Int32Array, firstTips: Int32Array): void {
  let count = 0;
  for (let id = 0; id < size; id++) {
    count += Number(id > 0 && parents[id] !== id - 1);
    firstTips[id] = count;
    tips[count] = id;
  }
}

/** The first node from `from` onwards that has a taxon, or else `size`. */
export function nextTaxon(size: number, taxa: Int32Array, from: number): number {
  let id = from;
  while (id < size && taxa[id] < 0) id++;
  return id;
}
