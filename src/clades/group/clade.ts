import { UsageError } from "../../errors.js";
import { type FlatTree, referenceOf } from "../scan/flat-tree.js";
import type { Readings, RootingOptions } from "../scan/readings.js";
import { eachTree, type Scan } from "../scan/scan.js";
import { type SupportThreshold, WeakBranches } from "../scan/weak-branches.js";
import { type ConflictingGroup, ConflictTally } from "./conflict-tally.js";
import { Group, type GroupOptions, type GroupTaxa } from "./group.js";

export type CladeStatus = "supported" | "conflicting" | "unresolved" | "uninformative";

export interface CladeOptions extends GroupOptions, RootingOptions, SupportThreshold {
  /** Count a tree as uninformative if it lacks a taxon that another tree holds. */
  readonly complete?: boolean;
  /** Give each tree's status, as `byTree`. */
  readonly each?: boolean;
  /** How many of the commonest conflicting groups to give: five by default. */
  readonly conflicts?: number;
}

export interface TreeStatus {
  /** Such as "genes/3". */
  readonly tree: string;
  readonly status: CladeStatus;
  /** How many of the group's taxa it holds. */
  readonly present: number;
}

export interface CladeSupport extends Readonly<Record<CladeStatus, number>> {
  readonly trees: number;
  /** The share of the informative trees that support the group, or null if none is informative. */
  readonly frequency: number | null;
  /** How the informative trees were read. */
  readonly readAs: Readings;
  readonly conflicts: readonly ConflictingGroup[];
  readonly byTree?: readonly TreeStatus[];
}

/** The counts of the informative trees. */
class Verdicts {
  supported = 0;
  conflicting = 0;
  unresolved = 0;
  readonly readAs = { rooted: 0, unrooted: 0 };
  readonly conflicts = new ConflictTally();
}

export async function scanClade(scan: Scan, taxa: GroupTaxa, options: CladeOptions): Promise<CladeSupport> {
  const { complete, each, conflicts: wanted = 5 } = options;
  if (!(Number.isSafeInteger(wanted) && wanted >= 0))
    throw new UsageError(`conflicts must be a whole number, not ${wanted}.`);
  const group = new Group(taxa);
  const weakBranches = new WeakBranches(options);
  const rows: TreeStatus[] = [];
  const rivals: number[] = [];
  let verdicts = new Verdicts();
  let trees = 0;
  await eachTree(scan, { taxa: group.index, supports: options.minSupport !== undefined }, (tree) => {
    const foundBefore = group.found;
    const rooted = options.rooted ?? tree.rooted;
    const weak = weakBranches.of(tree, rooted);
    trees++;
    group.findIn(tree);
    // Every earlier tree lacked the taxon that this one is the first to hold.
    if (complete && group.found > foundBefore) verdicts = new Verdicts();
    const status =
      complete && group.present < group.found ? "uninformative" : judge(tree, group, rooted, weak, rivals);
    if (each) rows.push({ tree: referenceOf(tree), status, present: group.present });
    if (status === "uninformative") return;
    verdicts[status]++;
    verdicts.readAs[rooted ? "rooted" : "unrooted"]++;
    if (status === "conflicting" && wanted > 0) verdicts.conflicts.add(tree, group.tips, rivals, rooted);
  });
  await group.checkFound(scan, options);
  const { supported, conflicting, unresolved, readAs } = verdicts;
  const informative = supported + conflicting + unresolved;
  if (group.found > 0) weakBranches.warnOfScale();
  for (const name of group.namesOfClades) {
    options.onNote?.(
      `"${name}" names an internal node, so it counts only in trees with that label. To test its tips in every tree, give --tips-of TREE:NODE.`,
    );
  }
  const byTree = rows.map(
    (row): TreeStatus => (complete && row.present < group.found ? { ...row, status: "uninformative" } : row),
  );
  return {
    trees,
    supported,
    conflicting,
    unresolved,
    uninformative: trees - informative,
    frequency: informative > 0 ? supported / informative : null,
    readAs,
    conflicts: verdicts.conflicts.commonest(wanted),
    ...(each && { byTree }),
  };
}

/** The status of a group in the tree where it was last found. `rivals` gets the nodes that conflict with it. */
function judge(
  { size }: FlatTree,
  { inside, tips }: Group,
  rooted: boolean,
  weak: Uint8Array | null,
  rivals: number[],
): CladeStatus {
  const members = inside[0];
  const others = tips[0] - members;
  if (members < 2 || others < (rooted ? 1 : 2)) return "uninformative";
  // No clade can hold more others than there are, so for a rooted tree the tests of the far side always pass.
  const allOthers = rooted ? others + 1 : others;
  rivals.length = 0;
  for (let id = 1; id < size; id++) {
    if (weak !== null && weak[id] === 1) continue;
    const held = inside[id];
    const strangers = tips[id] - held;
    if (held === 0) {
      if (strangers === allOthers) return "supported";
    } else if (held === members) {
      if (strangers === 0) return "supported";
    } else if (strangers > 0 && strangers < allOthers) rivals.push(id);
  }
  return rivals.length > 0 ? "conflicting" : "unresolved";
}
