import { UsageError } from "../../errors.js";
import type { Tree } from "../../tree/tree.js";
import { compareNameLists } from "../scan/name-order.js";
import { eachTree, repeatable, type Scan } from "../scan/scan.js";
import { Hierarchy } from "./hierarchy.js";
import { readSample, type Sample, type SampleOptions } from "./sample.js";

export const CONSENSUS_METHODS = ["majority", "strict", "greedy", "mcc"] as const;

export type ConsensusMethod = (typeof CONSENSUS_METHODS)[number];

export interface ConsensusOptions extends SampleOptions {
  /** "majority" by default. */
  readonly method?: ConsensusMethod;
}

/** Sums of logarithms that differ by less than this share are equal but for rounding. */
const TIE = 1e-12;

export async function scanConsensus(given: Scan, options: ConsensusOptions): Promise<Tree> {
  const { method = "majority" } = options;
  if (!CONSENSUS_METHODS.includes(method))
    throw new UsageError(`The method is one of ${CONSENSUS_METHODS.join(", ")}, not "${method}".`);
  const scan = method === "mcc" ? await repeatable(given, { lengths: true }) : given;
  const sample = await readSample(scan, options);
  const { trees } = sample;
  const groups =
    method === "mcc"
      ? await mostCredibleGroups(scan, sample)
      : sample.groupsWhere((count) => (method === "strict" ? count === trees : count * 2 > trees));
  const hierarchy = new Hierarchy(sample, groups);
  if (method === "greedy") addMinorityGroups(hierarchy, sample);
  options.onNote?.(sample.describe());
  return hierarchy.toTree();
}

function addMinorityGroups(hierarchy: Hierarchy, sample: Sample): void {
  const { table, trees } = sample;
  const groups = sample
    .groupsWhere((count) => count * 2 <= trees)
    .sort((a, b) => table.count(b) - table.count(a));
  for (let from = 0, to = 0; from < groups.length && !hierarchy.isResolved; from = to) {
    while (to < groups.length && table.count(groups[to]) === table.count(groups[from])) to++;
    // Only those that still fit are worth naming and sorting.
    const tied = groups.slice(from, to).filter((group) => hierarchy.fits(group));
    for (const { group } of sample.ranked(tied)) hierarchy.addIfItFits(group);
  }
}

/** The groups of the tree with the largest product of frequencies. */
async function mostCredibleGroups(scan: Scan, sample: Sample): Promise<number[]> {
  const { table, trees } = sample;
  let best = new Set<number>();
  let bestScore = Number.NEGATIVE_INFINITY;
  await eachTree(scan, {}, (tree) => {
    const { count, groups } = sample.read(tree);
    let score = 0;
    for (let at = 0; at < count; at++)
      if (!sample.isTrivial(groups[at])) score += Math.log(table.count(groups[at]) / trees);
    const margin = -score * TIE;
    if (score < bestScore - margin) return;
    const own = new Set(groups.subarray(0, count).filter((group) => !sample.isTrivial(group)));
    if (score <= bestScore + margin && !comesFirst(sample, own, best)) return;
    best = own;
    bestScore = score;
  });
  return [...best];
}

/** Whether, of the groups that only one of two trees has, the first by name is in `a`. */
function comesFirst(sample: Sample, a: ReadonlySet<number>, b: ReadonlySet<number>): boolean {
  let first: { taxa: string[]; inA: boolean } | undefined;
  for (const group of [...a, ...b]) {
    if (a.has(group) && b.has(group)) continue;
    const taxa = sample.namesOf(group);
    if (!first || compareNameLists(taxa, first.taxa) < 0) first = { taxa, inA: a.has(group) };
  }
  return first?.inA ?? false;
}
