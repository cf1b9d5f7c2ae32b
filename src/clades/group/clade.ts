import { advise } from "../../advice.js";
import { UsageError } from "../../errors.js";
import { type SupportThreshold, WeakBranches } from "../../tree/weak-branches.js";
import { type FlatTree, referenceOf } from "../scan/flat-tree.js";
import type { Readings, RootingOptions } from "../scan/readings.js";
import { eachTree, type Scan } from "../scan/scan.js";
import { type LabelOptions, labelsOf, type TreeRow } from "../scan/tree-row.js";
import { type WeightOptions, Weights } from "../scan/weights.js";
import { type ConflictingGroup, ConflictTally } from "./conflict-tally.js";
import type { GroupOptions, MatchedTaxa } from "./group.js";
import { type GroupFinder, oneGroup, type Placement } from "./many-groups.js";
import { TipLine } from "./tip-line.js";

export type CladeStatus = "supported" | "conflicting" | "unresolved" | "uninformative";

export interface CladeOptions
  extends LabelOptions,
    GroupOptions,
    RootingOptions,
    SupportThreshold,
    WeightOptions {
  /** Count a tree as uninformative if it lacks a taxon that another tree holds. */
  readonly complete?: boolean;
  /** Give each tree's status, as `byTree`. */
  readonly each?: boolean;
  /** How many of the commonest conflicting groups to give: five by default. */
  readonly conflicts?: number;
}

export interface TreeStatus extends TreeRow {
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

const MOST_NOTES = 10;

/** The counts of the informative trees. */
class Verdicts {
  supported = 0;
  conflicting = 0;
  unresolved = 0;
  readonly readAs = { rooted: 0, unrooted: 0 };
  readonly conflicts: ConflictTally;
  readonly weights: Weights;
  readonly weight = { informative: 0, supported: 0 };

  /** `found` is how many of the group's taxa had been found when these counts began. */
  constructor(
    readonly found: number,
    line: TipLine,
    options: WeightOptions,
  ) {
    this.conflicts = new ConflictTally(line);
    this.weights = new Weights(options);
  }
}

export async function scanClade(scan: Scan, taxa: MatchedTaxa, options: CladeOptions): Promise<CladeSupport> {
  return (await scanClades(scan, oneGroup(taxa), options))[0];
}

/** The support of each of some groups, from one reading of the trees. */
export async function scanClades(
  scan: Scan,
  groups: GroupFinder,
  options: CladeOptions,
): Promise<CladeSupport[]> {
  const { complete, each, conflicts: wanted = 5 } = options;
  if (!(Number.isSafeInteger(wanted) && wanted >= 0))
    throw new UsageError(`conflicts must be a whole number, not ${wanted}.`);
  const weakBranches = new WeakBranches(options);
  const line = new TipLine();
  const tallies = Array.from({ length: groups.count }, () => new Verdicts(0, line, options));
  const rows = tallies.map((): TreeStatus[] => []);
  const rivals: number[] = [];
  let trees = 0;
  const needs = {
    taxa: groups.all.index,
    weights: tallies[0].weights.used,
    labels: each && options.withLabels,
    ...weakBranches.needs,
  };
  await eachTree(scan, needs, (tree) => {
    const rooted = options.rooted ?? tree.rooted;
    const weak = weakBranches.of(tree, rooted);
    const reference = each ? referenceOf(tree) : "";
    trees++;
    groups.each(tree, (group, placement) => {
      const { present, found } = placement;
      // Every earlier tree lacked the taxon that this one is the first to hold.
      if (complete && found > tallies[group].found) tallies[group] = new Verdicts(found, line, options);
      const status =
        complete && present < found ? "uninformative" : judge(tree, placement, rooted, weak, rivals);
      if (each) rows[group].push({ tree: reference, status, present, ...labelsOf(tree, options) });
      if (status === "uninformative") return;
      const verdicts = tallies[group];
      const weight = verdicts.weights.of(tree);
      verdicts.weight.informative += weight;
      if (rooted) verdicts.readAs.rooted++;
      else verdicts.readAs.unrooted++;
      if (status === "supported") {
        verdicts.supported++;
        verdicts.weight.supported += weight;
      } else if (status === "conflicting") {
        verdicts.conflicting++;
        if (wanted > 0) verdicts.conflicts.add(tree, placement.tips, rivals, rooted);
      } else verdicts.unresolved++;
    });
  });
  await groups.all.checkFound(scan, options);
  if (groups.all.found > 0) weakBranches.report();
  tallies.find(({ weights }) => weights.differ)?.weights.note(options.onNote);
  for (const name of groups.all.namesOfClades.slice(0, MOST_NOTES)) {
    advise(options.onNote, `"${name}" names an internal node, so it counts only in trees with that label.`, {
      option: "tipsOf",
      value: "TREE:NODE",
      effect: "tests its tips in every tree",
    });
  }
  return tallies.map(
    ({ supported, conflicting, unresolved, readAs, weights, weight, conflicts, found }, group) => {
      const informative = supported + conflicting + unresolved;
      const byTree = rows[group].map(
        (row): TreeStatus => (complete && row.present < found ? { ...row, status: "uninformative" } : row),
      );
      return {
        trees,
        supported,
        conflicting,
        unresolved,
        uninformative: trees - informative,
        frequency: informative > 0 ? weights.share(weight.supported, weight.informative) : null,
        readAs,
        conflicts: conflicts.commonest(wanted),
        ...(each && { byTree }),
      };
    },
  );
}

/** The status of a group in a tree. `rivals` gets the nodes that conflict with it. */
function judge(
  { size, excerpt }: FlatTree,
  { inside, tips, holders }: Placement,
  rooted: boolean,
  weak: Uint8Array | null,
  rivals: number[],
): CladeStatus {
  const members = inside[0];
  const others = tips[0] + (excerpt?.otherTips ?? 0) - members;
  if (members < 2 || others < (rooted ? 1 : 2)) return "uninformative";
  // No clade can hold more others than there are, so for a rooted tree the tests of the far side always pass.
  const allOthers = rooted ? others + 1 : others;
  const count = holders?.length ?? size;
  let firstWithout = size;
  // Setting its length to 0 would throw away its room.
  while (rivals.length > 0) rivals.pop();
  for (let at = 0; at < count; at++) {
    const id = holders ? holders[at] : at;
    const held = inside[id];
    if ((id !== at || held === 0) && at < firstWithout) firstWithout = at;
    if (held === 0 || (weak !== null && weak[id] === 1)) continue;
    const intruders = tips[id] - held;
    if (held === members) {
      if (intruders === 0) return "supported";
    } else if (intruders > 0 && intruders < allOthers) rivals.push(id);
  }
  // A clade of all the others starts at the first node without a member, or below it in a chain of only children.
  for (let id = Math.min(firstWithout, count); id < size && tips[id] === allOthers; id++)
    if (weak === null || weak[id] !== 1) return "supported";
  return rivals.length > 0 ? "conflicting" : "unresolved";
}
