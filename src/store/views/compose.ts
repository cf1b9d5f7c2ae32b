import { bisectLeft, bisectRight } from "d3-array";
import { induce } from "../../edit/induce.js";
import { LimitError } from "../../errors.js";
import { annotationKey } from "../../tree/annotations.js";
import { treeFromParents } from "../../tree/construct.js";
import { findMrca, findNode } from "../nodes/mrca.js";
import { nodesOnPaths, outermost } from "../nodes/walks.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { closeClades, foldOutline } from "./fold.js";
import {
  childrenOutline,
  crownOutline,
  extendToNames,
  isReadWhole,
  type OutlineSize,
  shownName,
  type Top,
  wholeOutline,
} from "./outline.js";
import type { ViewNode, ViewOptions } from "./view.js";

const SCREENFUL: OutlineSize = { rows: 44, mostRows: 200 };
const UNFOLDED: OutlineSize = { rows: 12, mostRows: 48 };
const FULL_ENOUGH = 0.75;
const MOST_KEPT_IN_SIGHT = 200;
const MOST_NODES_ON_PATHS = 3000;
const MOST_INDUCED = 2000;
const STORED_ID = annotationKey("id", "number");

/** The nodes of a view, in preorder. */
export async function composeView(snapshot: TreeSnapshot, options: ViewOptions): Promise<ViewNode[]> {
  const { marked = [], open = [], closed = [] } = options;
  let nodes = options.induced ? await inducedNodes(snapshot, marked) : await cladeNodes(snapshot, options);
  // An unfolded clade may bring further ones to unfold into sight.
  for (const waiting = new Set(open); ; ) {
    const parts = nodes.map((node) => {
      const { id, parent, length } = node;
      if (id === null || !node.fold || !waiting.delete(id)) return null;
      return foldedClade(snapshot, { ...node, id }, UNFOLDED).then((part) =>
        part.with(0, { ...part[0], parent, length }),
      );
    });
    if (parts.every((part) => part === null)) break;
    const unfolded = await Promise.all(parts);
    nodes = nodes.flatMap((node, at) => unfolded[at] ?? node);
  }
  nodes = closeClades(nodes, new Set(closed));
  return marked.length > 0 && !options.induced ? countMarks(nodes, marked) : nodes;
}

async function cladeNodes(snapshot: TreeSnapshot, options: ViewOptions): Promise<ViewNode[]> {
  const { rows, offset, show, marked = [] } = options;
  const size = rows === undefined ? SCREENFUL : { rows, mostRows: rows };
  const found = options.top ? await findNode(snapshot, options.top) : null;
  const top = {
    id: found?.id ?? 0,
    last: found?.last ?? snapshot.tree.nodes - 1,
    distance: found?.knownDistance ?? 0,
  };
  const wanted = [
    ...(marked.length <= MOST_KEPT_IN_SIGHT ? marked : []),
    ...(show === undefined ? [] : [show]),
  ];
  const kept = wanted.filter((id) => id > top.id && id <= top.last);
  const nodes = await (offset === undefined
    ? foldedClade(snapshot, top, size, kept)
    : childrenOutline(snapshot, top, offset, size.rows).then((outline) => foldOutline(outline, null)));
  return nodes.with(0, { ...nodes[0], parent: found?.parent ?? null });
}

async function foldedClade(
  snapshot: TreeSnapshot,
  top: Top,
  size: OutlineSize,
  kept: readonly number[] = [],
): Promise<ViewNode[]> {
  const paths = kept.length > 0 ? await nodesOnPaths(snapshot, kept, await findNode(snapshot, top.id)) : [];
  const onPaths = paths.length <= MOST_NODES_ON_PATHS ? paths.map(({ id }) => id) : [];
  const inSight = new Set(onPaths.length > 0 ? kept : []);
  if (isReadWhole(top)) return foldOutline(await wholeOutline(snapshot, top), size, inSight);
  const crown = await crownOutline(snapshot, top, size, onPaths);
  const nodes = foldOutline(crown, size, inSight);
  // Where the largest clades lie within a named one that stays folded, rows are left over for the others.
  const unnamed = nodes.flatMap(({ id, name, fold }) => (id !== null && name === null && fold ? [id] : []));
  const rows = nodes.filter(({ fold, branches }) => fold || branches === 0).length;
  if (unnamed.length === 0 || rows >= size.rows * FULL_ENOUGH) return nodes;
  return foldOutline(await extendToNames(snapshot, crown, unnamed, size), size, inSight);
}

/** The tree that joins some nodes. An internal node among them shows as a fold. */
async function inducedNodes(snapshot: TreeSnapshot, ids: readonly number[]): Promise<ViewNode[]> {
  if (ids.length > MOST_INDUCED) throw new LimitError("An induced tree to draw", MOST_INDUCED, "tips");
  const chosen = new Set(ids);
  const top = await findMrca(snapshot, ids);
  const all = await nodesOnPaths(snapshot, ids, top);
  const ends = outermost(all.filter(({ id }) => chosen.has(id))).map(({ id }) => id);
  const paths = ends.length === chosen.size ? all : await nodesOnPaths(snapshot, ends, top);
  const places = new Map<number | null, number>(paths.map(({ id }, at) => [id, at]));
  const joined = treeFromParents(
    paths.map(({ parent }) => places.get(parent) ?? null),
    paths.map(({ id, length, support }) => ({ length, support, annotations: { [STORED_ID.name]: id } })),
  );
  const tree = induce(joined, [0]);
  const storedId = (at: number | null): number | null =>
    at === null ? null : tree.annotation(at, STORED_ID);
  return Array.from({ length: tree.size }, (_, at) => {
    const { id, last, name, tips, knownDistance: distance } = paths[places.get(storedId(at)) ?? 0];
    const isFolded = tree.isTip(at) && last > id;
    const reach = snapshot.tree.ultrametric ? (snapshot.tree.height ?? distance) : distance;
    return {
      id,
      parent: storedId(tree.parent(at)),
      last,
      name: shownName(name),
      length: tree.length(at),
      support: tree.support(at),
      distance,
      tips,
      branches: isFolded ? 1 : tree.children(at).length,
      fold: isFolded ? { name: null, reach } : null,
    };
  });
}

function countMarks(nodes: readonly ViewNode[], marked: readonly number[]): ViewNode[] {
  const sorted = marked.toSorted((a, b) => a - b);
  const within = (from: number, to: number): number => bisectRight(sorted, to) - bisectLeft(sorted, from);
  const shownBeneath = new Map<number | null, number>();
  const inMarkedClade = new Set<number | null>();
  return nodes.map((node) => {
    const { id, parent, last } = node;
    // A marked clade stands for its tips.
    const isWhole = inMarkedClade.has(parent) || (id !== null && within(id, id) > 0);
    if (isWhole && id !== null) inMarkedClade.add(id);
    const elsewhere = shownBeneath.get(parent) ?? 0;
    const held = id === null ? within((parent ?? 0) + 1, last) - elsewhere : within(id, last);
    shownBeneath.set(parent, elsewhere + held);
    return { ...node, marked: isWhole ? node.tips : held };
  });
}
