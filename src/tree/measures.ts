import { integerColumn } from "./allocate.js";

/** What follows from the parents of a tree in preorder. */
export interface Extents {
  /** The highest id at or beneath each node. */
  readonly lasts: Int32Array;
  readonly tips: Int32Array;
}

/** What lies on each node's path from the root. */
export interface RootPaths {
  readonly depths: Int32Array;
  /** The sum of the lengths that are known. */
  readonly distances: Float64Array;
  /** The number of lengths that are absent. */
  readonly gaps: Int32Array;
}

export function measureExtents(parents: Int32Array): Extents {
  const lasts = integerColumn(parents.length);
  const tips = integerColumn(parents.length);
  for (let id = parents.length - 1; id >= 0; id--) {
    if (tips[id] === 0) {
      tips[id] = 1;
      lasts[id] = id;
    }
    const parent = parents[id];
    if (parent < 0) continue;
    if (tips[parent] === 0) lasts[parent] = lasts[id];
    tips[parent] += tips[id];
  }
  return { lasts, tips };
}

export function measureRootPaths(parents: Int32Array, lengths: Float64Array): RootPaths {
  const depths = new Int32Array(parents.length);
  const distances = new Float64Array(parents.length);
  const gaps = new Int32Array(parents.length);
  for (let id = 1; id < parents.length; id++) {
    const parent = parents[id];
    const absent = Number.isNaN(lengths[id]);
    depths[id] = depths[parent] + 1;
    distances[id] = distances[parent] + (absent ? 0 : lengths[id]);
    gaps[id] = gaps[parent] + (absent ? 1 : 0);
  }
  return { depths, distances, gaps };
}

/** The first node that breaks preorder, or -1. In preorder a parent is on the path to the previous node. */
export function firstOutOfPreorder(parents: Int32Array): number {
  if (parents[0] !== -1) return 0;
  for (let id = 1; id < parents.length; id++) {
    const parent = parents[id];
    let onPath = id - 1;
    while (onPath > parent && onPath >= 0) onPath = parents[onPath];
    if (parent < 0 || onPath !== parent) return id;
  }
  return -1;
}
