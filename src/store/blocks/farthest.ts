// Each block of a large tree keeps, for every run of its nodes, the distance of the farthest tip in that run.
// Any span of ids is then whole runs, and at most two ends that the graph is asked about.
import { bisectRight } from "d3-array";
import type { TreeRecord } from "../trees/records.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { decodeFarthest, NODES_IN_RUN } from "./encoding.js";
import type { Span } from "./read-trees.js";
import { readSummaries } from "./summaries.js";

const NO_TIP = Number.NEGATIVE_INFINITY;

/** The runs of a tree, in order. NaN stands for a distance that is not stored. */
interface Runs {
  /** The first id of each, and then the tree's size. */
  readonly starts: readonly number[];
  readonly distances: readonly number[];
}

/** A record is kept only while its collection is unchanged, so that a viewer reads a tree's runs once. */
const runsByTree = new WeakMap<TreeRecord, Runs>();

/**
 * For each span of ids, the distance from the root of its farthest tip, or -Infinity if it holds none. As in a node's
 * `distance`, an absent length counts as 0. A span may be a clade, or some siblings in a row with their clades.
 */
export async function farthestTips(snapshot: TreeSnapshot, spans: readonly Span[]): Promise<number[]> {
  if (spans.length === 0) return [];
  const { starts, distances } = await readRuns(snapshot);
  const unsure: { index: number; first: number; last: number }[] = [];
  const farthest = spans.map(({ id, last }, index) => {
    let best = NO_TIP;
    const partial: number[] = [];
    for (let run = bisectRight(starts, id) - 1; run < distances.length && starts[run] <= last; run++) {
      const isWithin = starts[run] >= id && starts[run + 1] <= last + 1;
      if (isWithin && !Number.isNaN(distances[run])) best = Math.max(best, distances[run]);
      else partial.push(run);
    }
    // In a long span, an end seldom holds anything farther than the whole runs do.
    for (const run of partial.filter((run) => !(distances[run] <= best)))
      unsure.push({ index, first: Math.max(id, starts[run]), last: Math.min(last, starts[run + 1] - 1) });
    return best;
  });
  if (unsure.length === 0) return farthest;
  const found = await snapshot.ask<{ distances: [number | null][] }>("blocks/farthest_nodes", {
    spans: unsure.map(({ first, last }) => [first, last]),
  });
  unsure.forEach(({ index }, at) => {
    farthest[index] = Math.max(farthest[index], found.distances[at][0] ?? NO_TIP);
  });
  return farthest;
}

async function readRuns(snapshot: TreeSnapshot): Promise<Runs> {
  const known = runsByTree.get(snapshot.tree);
  if (known) return known;
  const starts: number[] = [];
  const distances: number[] = [];
  let reached = 0;
  for await (const [, firstPre, nodes, text] of readSummaries(snapshot, snapshot.tree, {
    withClades: false,
  })) {
    if (firstPre !== reached) throw await snapshot.damage();
    reached += nodes;
    const stored = typeof text === "string" ? decodeFarthest(text) : [];
    for (let run = 0; run * NODES_IN_RUN < nodes; run++) {
      starts.push(firstPre + run * NODES_IN_RUN);
      distances.push(stored[run] ?? Number.NaN);
    }
  }
  // A tree within one block is small enough to ask the graph.
  if (reached < snapshot.tree.nodes) {
    starts.push(reached);
    distances.push(Number.NaN);
  }
  const runs = { starts: [...starts, snapshot.tree.nodes], distances };
  runsByTree.set(snapshot.tree, runs);
  return runs;
}
