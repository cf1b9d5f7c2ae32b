import { plural } from "../../counting.js";
import { withRoom } from "../scan/buffers.js";
import type { FlatTree } from "../scan/flat-tree.js";
import { eachTree, type Scan } from "../scan/scan.js";
import { Group, type GroupOptions, type GroupTaxa } from "./group.js";

/** The heights of a group's MRCA. Without a tree to give one, all but the count are null. */
export interface CladeAge {
  /** The rooted trees with lengths that hold at least two tips of the group. */
  readonly trees: number;
  readonly min: number | null;
  readonly median: number | null;
  readonly mean: number | null;
  readonly max: number | null;
  /** The shortest interval that holds 95% of the heights. */
  readonly hpd95: readonly [low: number, high: number] | null;
  /** The other trees, by the first reason that each gave no height. */
  readonly skipped: {
    readonly tooFewTaxa: number;
    readonly unrooted: number;
    readonly withoutLengths: number;
  };
}

export async function scanAge(scan: Scan, taxa: GroupTaxa, options: GroupOptions): Promise<CladeAge> {
  const group = new Group(taxa);
  const ages: number[] = [];
  const skipped = { tooFewTaxa: 0, unrooted: 0, withoutLengths: 0 };
  let distances = new Float64Array(0);
  await eachTree(scan, { taxa: group.index, lengths: true }, (tree) => {
    group.findIn(tree);
    if (group.inside[0] < 2) skipped.tooFewTaxa++;
    else if (!tree.rooted) skipped.unrooted++;
    else {
      distances = withRoom(distances, tree.size);
      const age = heightOfMrca(tree, group, distances);
      if (Number.isNaN(age)) skipped.withoutLengths++;
      else ages.push(age);
    }
  });
  await group.checkFound(scan, options);
  if (skipped.unrooted > 0) {
    options.onNote?.(
      `Left out ${plural(skipped.unrooted, "unrooted tree")}, since an age needs a root. If the root is meant, import with --rooted.`,
    );
  }
  return { ...summarize(Float64Array.from(ages).sort()), skipped };
}

/** NaN if a length is absent. */
function heightOfMrca(
  { size, parents, lengths }: FlatTree,
  { inside, tips }: Group,
  distances: Float64Array,
): number {
  if (lengths === null) return Number.NaN;
  let farthest = Number.NEGATIVE_INFINITY;
  let mrca = 0;
  for (let id = 1; id < size; id++) {
    distances[id] = distances[parents[id]] + lengths[id];
    if (inside[id] === inside[0]) mrca = id;
    if (tips[id] === 1 && (id + 1 === size || parents[id + 1] !== id))
      farthest = Math.max(farthest, distances[id]);
  }
  return farthest - distances[mrca];
}

function summarize(sorted: Float64Array): Omit<CladeAge, "skipped"> {
  const trees = sorted.length;
  if (trees === 0) return { trees, min: null, median: null, mean: null, max: null, hpd95: null };
  const span = Math.ceil((trees * 95) / 100) - 1;
  let low = 0;
  for (let at = 1; at + span < trees; at++)
    if (sorted[at + span] - sorted[at] < sorted[low + span] - sorted[low]) low = at;
  return {
    trees,
    min: sorted[0],
    median: (sorted[(trees - 1) >> 1] + sorted[trees >> 1]) / 2,
    mean: sorted.reduce((sum, age) => sum + age) / trees,
    max: sorted[trees - 1],
    hpd95: [sorted[low], sorted[low + span]],
  };
}
