import type { Tree } from "./tree.js";

const ULTRAMETRIC_TOLERANCE = 1e-4;

export interface TreeSummary {
  readonly tips: number;
  readonly nodes: number;
  /** The total of the known lengths below the root, or null if every one is absent. */
  readonly length: number | null;
  /** The number of branches below the root that have no length. */
  readonly absentLengths: number;
  /** The longest root-to-tip distance, or null if a length is absent. */
  readonly height: number | null;
  readonly binary: boolean;
  /** Whether every tip is within 0.01% of the height from the present, or null if a length is absent. */
  readonly ultrametric: boolean | null;
}

export function summarizeTree(tree: Tree): TreeSummary {
  const { lengths } = tree.columns;
  const { distances } = tree.rootPaths;
  let length = 0;
  let absentLengths = 0;
  let nearestTip = Number.POSITIVE_INFINITY;
  let farthestTip = Number.NEGATIVE_INFINITY;
  for (let id = 0; id < tree.size; id++) {
    if (id > 0 && Number.isNaN(lengths[id])) absentLengths++;
    else if (id > 0) length += lengths[id];
    if (!tree.isTip(id)) continue;
    nearestTip = Math.min(nearestTip, distances[id]);
    farthestTip = Math.max(farthestTip, distances[id]);
  }
  const measured = absentLengths === 0;
  return {
    tips: tree.tipCount(),
    nodes: tree.size,
    length: measured || absentLengths < tree.size - 1 ? length : null,
    absentLengths,
    height: measured ? farthestTip : null,
    binary: isBinary(tree),
    ultrametric: measured ? farthestTip - nearestTip <= ULTRAMETRIC_TOLERANCE * Math.abs(farthestTip) : null,
  };
}

/** Whether every internal node has two children, or three at the root of an unrooted tree. */
export function isBinary(tree: Tree): boolean {
  const childCounts = new Int32Array(tree.size);
  for (let id = 1; id < tree.size; id++) childCounts[tree.columns.parents[id]]++;
  return childCounts.every(
    (count, id) => count === 0 || count === 2 || (count === 3 && id === 0 && !tree.rooted),
  );
}
