import { requireLengths } from "../tree/describe.js";
import { summarizeTree } from "../tree/summary.js";
import type { Tree } from "../tree/tree.js";

export interface Lineages {
  /** From the root: 0, and each time at which the count changes. */
  readonly times: readonly number[];
  /** The count just after each. */
  readonly lineages: readonly number[];
  /** The time of the farthest tip. */
  readonly present: number;
}

/** A tip within this share of the height from the present is living, as in the test for an ultrametric tree. */
const LIVING = 1e-4;
/** Times this close, as a share of the height, differ only by the rounding of sums. */
const SIMULTANEOUS = 1e-12;

/** Lineages through time. A tip before the present ends its lineage. */
export function lineagesThroughTime(tree: Tree): Lineages {
  requireLengths(tree, "Counting lineages through time");
  const { distances } = tree.rootPaths;
  const present = summarizeTree(tree).height ?? 0;
  const changes = new Int32Array(tree.size).fill(-1);
  for (let id = 1; id < tree.size; id++) changes[tree.columns.parents[id]]++;
  const isLiving = (id: number): boolean =>
    tree.isTip(id) && present - distances[id] <= LIVING * Math.abs(present);
  const events = Array.from(changes.keys()).filter((id) => !isLiving(id));
  events.sort((a, b) => distances[a] - distances[b]);

  const [times, lineages]: number[][] = [[], []];
  let count = 1;
  // Negative lengths can put a node before the root. It counts from the root's time.
  for (let next = 0, time = 0; ; time = distances[events[next]]) {
    const until = time + SIMULTANEOUS * Math.abs(present);
    while (next < events.length && distances[events[next]] <= until) count += changes[events[next++]];
    if (count !== lineages.at(-1)) {
      times.push(time);
      lineages.push(count);
    }
    if (next === events.length) return { times, lineages, present };
  }
}
