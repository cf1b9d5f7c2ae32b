import { autoCollapse } from "../../draw/auto-collapse.js";
import { cladeName, type Folds } from "../../draw/folds.js";
import { rectangularLayout } from "../../draw/layout.js";
import { treeFromParents } from "../../tree/construct.js";
import { Tree } from "../../tree/tree.js";
import type { OutlineNode, OutlineSize } from "./outline.js";
import type { ViewNode } from "./view.js";

/** An outline as a tree that counts the tips of the stored one. A blank tip stands for lacking children. */
class OutlineTree extends Tree {
  readonly entries: readonly (OutlineNode | null)[];

  constructor(nodes: readonly OutlineNode[]) {
    const read = childCounts(nodes);
    const entries: (OutlineNode | null)[] = [];
    const parents: number[] = [];
    const latestAtDepth = [-1];
    nodes.forEach((node, at) => {
      const depth = node.depth - nodes[0].depth;
      parents.push(latestAtDepth[depth]);
      latestAtDepth[depth + 1] = entries.push(node) - 1;
      if (read[at] === 0 || read[at] === node.branches) return;
      parents.push(entries.length - 1);
      entries.push(null);
    });
    const named = entries.map((entry) => ({ name: entry?.name }));
    super(treeFromParents(parents, named).columns);
    this.entries = entries;
  }

  override tipCount(id = 0): number {
    return this.entries[id]?.tips ?? 0;
  }
}

function childCounts(nodes: readonly OutlineNode[]): Int32Array {
  const counts = new Int32Array(nodes.length);
  const latestAtDepth: number[] = [];
  nodes.forEach(({ depth }, at) => {
    latestAtDepth[depth - nodes[0].depth] = at;
    if (at > 0) counts[latestAtDepth[depth - nodes[0].depth - 1]]++;
  });
  return counts;
}

/** Chooses what to show of an outline. Without a size, all of it shows. */
export function foldOutline(
  nodes: readonly OutlineNode[],
  size: OutlineSize | null,
  kept: ReadonlySet<number> = new Set(),
): ViewNode[] {
  const tree = new OutlineTree(nodes);
  if (size === null) return visibleNodes(tree, new Map());
  const toNames = rowsToNames(tree);
  const maxTips = toNames <= size.mostRows ? Math.max(size.rows, toNames) : size.rows;
  const keepVisible = tree.entries.flatMap((entry, at) => (entry && kept.has(entry.id) ? [at] : []));
  return visibleNodes(tree, autoCollapse(tree, { maxTips, keepVisible }));
}

/** The rows that it takes to open the top as far as the named nodes. */
function rowsToNames(tree: OutlineTree): number {
  let rows = 0;
  for (let at = 1; at < tree.size; at++) {
    const entry = tree.entries[at];
    if (!entry || (entry.name === null && entry.branches > 0 && tree.isTip(at))) return Infinity;
    if (entry.name === null && entry.branches > 0) continue;
    rows++;
    at = tree.last(at);
  }
  return rows;
}

function visibleNodes(tree: OutlineTree, folds: Folds): ViewNode[] {
  const { entries } = tree;
  const { parents } = tree.columns;
  const reaches = Float64Array.from(entries, (entry, at) => (entry ?? entries[parents[at]])?.reach ?? 0);
  for (let at = tree.size - 1; at > 0; at--)
    reaches[parents[at]] = Math.max(reaches[parents[at]], reaches[at]);

  const placed = rectangularLayout(tree, { folds, cladogram: true }).nodes;
  const shown = new Set(placed.filter(({ id, fold }) => entries[id] && !fold?.siblings).map(({ id }) => id));
  const nodes = placed.flatMap(({ id: at, terminal, fold }): ViewNode[] => {
    const entry = entries[at];
    if (!entry || !shown.has(at)) return [];
    const { id, last, name, length, support, distance, tips, branches, example } = entry;
    const parent = entries[parents[at]]?.id ?? null;
    const node = { id, parent, last, name, length, support, distance, tips, branches, fold: null };
    if (branches === 0) return [node];
    if (terminal) {
      const called = fold?.name ?? cladeName(tree, at) ?? (example && `${example} and others`);
      return [{ ...node, fold: { name: called, reach: reaches[at] } }];
    }
    const children = tree.children(at);
    const apart = children.filter((child) => shown.has(child));
    if (apart.length === branches) return [node];
    const reach = children.reduce(
      (far, child) => (shown.has(child) ? far : Math.max(far, reaches[child])),
      distance,
    );
    const hiddenTips = apart.reduce((rest, child) => rest - tree.tipCount(child), tips);
    return [node, otherBranches(node, branches - apart.length, hiddenTips, reach)];
  });
  // The row of a node's other branches comes after all that lies beneath the node.
  const place = ({ id, last }: ViewNode): number => id ?? last + 0.5;
  return nodes.sort((a, b) => place(a) - place(b) || (b.parent ?? 0) - (a.parent ?? 0));
}

function otherBranches(
  { id, last, distance }: ViewNode,
  branches: number,
  tips: number,
  reach: number,
): ViewNode {
  const name = `${branches.toLocaleString("en-US")} more ${branches === 1 ? "branch" : "branches"}`;
  const blank = { id: null, name: null, length: null, support: null };
  return { ...blank, parent: id, last, distance, tips, branches, fold: { name, reach } };
}

/** Folds some clades of a view by hand. */
export function closeClades(nodes: readonly ViewNode[], closed: ReadonlySet<number>): ViewNode[] {
  const kept: ViewNode[] = [];
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    const { id } = node;
    if (at === 0 || id === null || node.fold || node.branches === 0 || !closed.has(id)) {
      kept.push(node);
      continue;
    }
    let reach = node.distance;
    let largest: ViewNode | undefined;
    const isWithin = ({ parent }: ViewNode): boolean =>
      parent !== null && id <= parent && parent <= node.last;
    while (at + 1 < nodes.length && isWithin(nodes[at + 1])) {
      const inner = nodes[++at];
      reach = Math.max(reach, inner.fold?.reach ?? inner.distance);
      if (inner.name !== null && inner.tips > (largest?.tips ?? 0)) largest = inner;
    }
    const name = node.name === null && largest ? `${largest.name} and others` : null;
    kept.push({ ...node, fold: { name, reach } });
  }
  return kept;
}
