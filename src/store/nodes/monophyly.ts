import { describeRef } from "../../names/lookup.js";
import { type CountedMonophyly, type CountingOptions, monophylyIn } from "../../nodes/monophyly.js";
import { readClade, rootSpan, type Span } from "../blocks/read-trees.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { findMrca } from "./mrca.js";
import { namesInRange } from "./names-in-range.js";
import { askNodes, type StoredNode } from "./rows.js";
import { isFew, nodesOnPaths, outermost } from "./walks.js";

export async function testMonophyly(
  snapshot: TreeSnapshot,
  ids: readonly number[],
  { rooted = snapshot.tree.rooted, mostIntruders = Number.POSITIVE_INFINITY }: CountingOptions,
): Promise<CountedMonophyly> {
  const whole = rootSpan(snapshot);
  const top = await findMrca(snapshot, ids);
  if (!isFew(ids.length, top) && ids.length > snapshot.tree.nodes / 100) {
    return monophylyIn(await readClade(snapshot, whole, { names: true }), { rooted, mostIntruders })(ids);
  }
  const chosen = new Set(ids);
  const onPaths = await nodesOnPaths(snapshot, ids, top, { annotated: false });
  const members = outermost(onPaths.filter(({ id }) => chosen.has(id)));
  const size = members.reduce((sum, { tips }) => sum + tips, 0);
  if (size === top.tips) return { monophyletic: true, rooted, intruders: [], tips: size, intruderCount: 0 };

  const apart = rooted ? undefined : await largestCladeApart(snapshot, onPaths, members);
  const sideTips = Math.min(top.tips, apart ? snapshot.tree.tips - apart.tips : top.tips);
  const side = apart && sideTips < top.tips ? around(apart, whole) : [top];
  const intruders: string[] = [];
  const intruderCount = sideTips - size;
  const answer = { monophyletic: intruderCount === 0, rooted, intruders, tips: size, intruderCount };
  if (intruderCount === 0) return answer;
  let member = 0;
  for (const span of side) {
    for await (const entries of namesInRange(snapshot, span)) {
      for (const { id, name, isTip } of entries) {
        while (members[member]?.last < id) member++;
        // The node before a first child ends a range, but is no tip.
        const within = members[member]?.id <= id || id === apart?.parent;
        if (isTip && !within && intruders.push(name ?? describeRef(id)) === mostIntruders) return answer;
      }
    }
  }
  return answer;
}

function around(clade: Span, whole: Span): Span[] {
  const spans = [
    { id: 0, last: clade.id - 1 },
    { id: clade.last + 1, last: whole.last },
  ];
  return spans.filter(({ id, last }) => id <= last);
}

/** A largest clade that holds none of the group hangs from one of the paths that join the group. */
async function largestCladeApart(
  snapshot: TreeSnapshot,
  onPaths: readonly StoredNode[],
  members: readonly StoredNode[],
): Promise<StoredNode | undefined> {
  const families = new Map<number | null, number[]>();
  let member = 0;
  for (const { id, parent } of onPaths) {
    while (members[member]?.last < id) member++;
    families.get(parent)?.push(id);
    if (id < members[member]?.id) families.set(id, []);
  }
  const [largest] = await askNodes(snapshot, "nodes/largest_beside", {
    families: [...families],
    annotated: false,
  });
  return largest;
}
