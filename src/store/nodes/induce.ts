import { meanDistanceToTips } from "../../edit/as-tips.js";
import { type InduceOptions, induce } from "../../edit/induce.js";
import type { Tree } from "../../tree/tree.js";
import { EVERYTHING } from "../blocks/block.js";
import { readClade, type Span } from "../blocks/read-trees.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { findMrca } from "./mrca.js";
import { askNodes, type NodeContent, nodesWithIds, treeOfNodes } from "./rows.js";
import { isFew, outermost, walksUpTo } from "./walks.js";

/** A node on the way from the chosen ones up to their MRCA, without its annotations, or its name if it is a tip. */
interface Branch extends NodeContent, Span {
  children: number;
}

interface BranchColumns {
  readonly ids: number[];
  readonly lasts: number[];
  readonly lengths: number[];
  readonly supports: [id: number, support: number][];
  readonly names: [id: number, name: string][];
}

const BARE = { aliases: [], annotations: {} };

/** Fetches what the answer can hold, and leaves the merging to the same function that serves trees in memory. */
export async function induceStored(
  snapshot: TreeSnapshot,
  ids: readonly number[],
  options: InduceOptions,
): Promise<Tree> {
  const top = await findMrca(snapshot, ids);
  const find = options.asTips ? readBranches : branchesToTips;
  const branches = isFew(ids.length, top) ? await find(snapshot, ids, top) : null;
  const renumbered = (placeOf: (id: number) => number | undefined): InduceOptions => ({
    ...options,
    newNames: new Map(Array.from(options.newNames ?? [], ([id, name]) => [placeOf(id) ?? -1, name])),
  });
  if (!branches) {
    const withinClade = (id: number): number => id - top.id;
    return induce(await readClade(snapshot, top, EVERYTHING), ids.map(withinClade), renumbered(withinClade));
  }
  // The annotations of merged nodes are needed too, to tell which are lost.
  const needsAll = options.keepUnary || snapshot.collection.annotationNames.length > 0;
  const wanted = branches.filter(({ children }) => needsAll || children !== 1).map(({ id }) => id);
  const whole = new Map<number, NodeContent>();
  for await (const node of nodesWithIds(snapshot, wanted)) whole.set(node.id, node);
  const nodes: NodeContent[] = [];
  for (const branch of branches) {
    const node = whole.get(branch.id) ?? branch;
    const becomesTip = branch.children === 0 && branch.last > branch.id;
    nodes.push(becomesTip ? { ...node, length: await lengthAsTip(snapshot, branch) } : node);
  }
  const places = new Map(branches.map(({ id }, at) => [id, at]));
  return induce(treeOfNodes(snapshot, nodes), [0], { ...renumbered((id) => places.get(id)), asTips: false });
}

/** A clade of a taxonomy has no length, and need not be read. */
async function lengthAsTip(snapshot: TreeSnapshot, branch: Branch): Promise<number | null> {
  if (branch.length === null) return null;
  const length = branch.length + meanDistanceToTips(await readClade(snapshot, branch, { lengths: true }), 0);
  return Number.isNaN(length) ? null : length;
}

/** The branches from `top` down to the tips that some nodes stand for, or null if those tips are too many. */
export async function branchesToTips(
  snapshot: TreeSnapshot,
  ids: readonly number[],
  top: Span,
): Promise<Branch[] | null> {
  const branches = await readBranches(snapshot, ids, top);
  const chosen = new Set(ids);
  const clades = outermost(branches.filter(({ id, last }) => last > id && chosen.has(id)));
  if (clades.length === 0) return branches;
  const size = clades.reduce((sum, { id, last }) => sum + last - id, ids.length);
  if (!isFew(size, top)) return null;
  for (const { id, last } of clades) {
    const range = { from: BigInt(id), to: BigInt(last), tipsOnly: true, annotated: false };
    for (const tip of await askNodes(snapshot, "nodes/range", range)) chosen.add(tip.id);
  }
  return readBranches(snapshot, [...chosen], top);
}

export async function readBranches(
  snapshot: TreeSnapshot,
  from: readonly number[],
  top: Span,
): Promise<Branch[]> {
  const columns = await snapshot.ask<BranchColumns>("nodes/branches", { walks: walksUpTo(top, from) });
  const { ids, lasts, lengths } = columns;
  const [supports, names] = [new Map(columns.supports), new Map(columns.names)];
  const branches: Branch[] = [];
  const above: Branch[] = [];
  for (const index of [...ids.keys()].sort((a, b) => ids[a] - ids[b])) {
    const id = ids[index];
    while (above.length > 0 && above[above.length - 1].last < id) above.pop();
    const parent = above.at(-1);
    if (parent) parent.children++;
    const branch = {
      id,
      last: lasts[index],
      parent: parent?.id ?? null,
      children: 0,
      length: Number.isNaN(lengths[index]) ? null : lengths[index],
      support: supports.get(id) ?? null,
      name: names.get(id) ?? null,
      aliases: BARE.aliases,
      annotations: BARE.annotations,
    };
    branches.push(branch);
    above.push(branch);
  }
  return branches;
}
