import { range } from "d3-array";
import type { Listener, NoteOptions } from "../advice.js";
import { pathToRoot } from "../nodes/clade-measures.js";
import { firstFork } from "../nodes/unrooted.js";
import { requireAnnotation } from "../tree/annotation-column.js";
import type { AnnotationColumn } from "../tree/annotations.js";
import { listSome } from "../tree/describe.js";
import type { Tree } from "../tree/tree.js";
import { betterSupported, otherBranchAnnotations, supportAnnotations } from "./branches.js";
import { noteLostAnnotations, noteLostLengths } from "./notes.js";
import { Rewiring } from "./rewiring.js";
import { locateRoot, type RootPlace, type RootPoint } from "./root-places.js";

export interface RerootOptions extends NoteOptions {
  /** Annotations that belong to branches, besides those that hold supports. */
  readonly branchAnnotations?: readonly string[];
}

/** Moves the root. Lengths and supports stay with their splits, and names and other annotations with their nodes. */
export function reroot(tree: Tree, place: RootPlace, options: RerootOptions = {}): Tree {
  return rootAtPoint(tree, locateRoot(tree, place), true, options);
}

/** Joins the two branches of a two-child root, whose first internal child becomes the root. */
export function unroot(tree: Tree, options: RerootOptions = {}): Tree {
  const top = firstFork(tree);
  const children = tree.children(top);
  const node = children.length === 2 ? children.find((child) => !tree.isTip(child)) : undefined;
  return rootAtPoint(tree, { node: node ?? top }, false, options);
}

function rootAtPoint(tree: Tree, point: RootPoint, rooted: boolean, options: RerootOptions): Tree {
  const { node, distance } = point;
  const { branchAnnotations = [], onNote } = options;
  for (const name of branchAnnotations) requireAnnotation(tree, name);
  if (node === 0) return tree.with({ rooted });
  const old = tree.columns;
  const top = Math.min(node, firstFork(tree));
  const path = pathToRoot(tree, node).filter((id) => id >= top);
  const dissolves = node !== top && tree.children(top).length === 2;
  const joined = dissolves ? tree.children(top) : [];
  const companions = supportAnnotations(tree);
  const others = [...otherBranchAnnotations(tree), ...branchAnnotations];
  // A tip takes no clade's support, and the numbers of a label go only with the support that heads them.
  const shared = joined.some((id) => tree.isTip(id))
    ? []
    : [...companions].filter((name) => name !== "supports");
  const wiring = new Rewiring(dissolves ? poolAnnotations(tree, [...shared, ...others], joined) : tree);

  // Each node on the path becomes the last child of the one that was beneath it, on that one's branch.
  for (let step = 1; step < path.length; step++) {
    const [below, id] = [path[step - 1], path[step]];
    wiring.parents[id] = below;
    wiring.ranks[id] = tree.size;
    wiring.lengths[id] = old.lengths[below];
    wiring.takeBranch(id, below);
  }
  let root = node;
  if (distance === undefined) {
    wiring.lengths[node] = Number.NaN;
    wiring.takeBranch(node, -1);
  } else {
    root = wiring.add(-1, 0, Number.NaN);
    wiring.parents[node] = wiring.parents[path[1]] = root;
    wiring.ranks[node] = point.second ? tree.size + 1 : -1;
    wiring.lengths[node] = distance;
    wiring.lengths[path[1]] = old.lengths[node] - distance;
  }
  if (dissolves) dissolveRoot(wiring, path, distance, companions);

  const onBranches = new Set([...companions, ...others]);
  if (onNote) {
    const gone = range(dissolves ? top + 1 : top);
    const turned = path.slice(distance === undefined ? 0 : 1, dissolves ? -1 : undefined);
    noteNames(tree, node === top || !rooted ? [] : turned, gone, onNote);
    noteLostAnnotations(tree, (name) => (onBranches.has(name) ? [] : gone), onNote);
    if (dissolves) noteLostLengths(tree, [[joined[0], joined[1]]], onNote);
    if (range(top + 1).some((id) => old.lengths[id]))
      onNote("The length above the old root was dropped, since it lies between no two tips.");
    if (old.annotations.has("map_states") && !onBranches.has("map_states"))
      onNote(
        "Mapped states run from parent to child, so they no longer fit the branches that were turned round.",
      );
  }
  return wiring.build(root, { rooted }, onBranches);
}

/** Takes out the old root, which has one child left. */
function dissolveRoot(
  wiring: Rewiring,
  path: readonly number[],
  distance: number | undefined,
  companions: ReadonlySet<string>,
): void {
  const { tree } = wiring;
  const [near, top] = path.slice(-2);
  const [far] = tree.children(top).filter((child) => child !== near);
  const holdsRoot = path.length === 2 && distance !== undefined;
  wiring.parents[far] = wiring.parents[top];
  wiring.ranks[far] = tree.size;
  wiring.parents[top] = -1;
  wiring.lengths[far] = tree.columns.lengths[near] + tree.columns.lengths[far] - (holdsRoot ? distance : 0);
  wiring.takeBranch(far, betterSupported(tree, far, near, companions));
  if (holdsRoot) wiring.takeBranch(near, betterSupported(tree, near, far, companions));
}

/** Where two branches become one, a value that only one of them has is the value of both. */
function poolAnnotations(tree: Tree, names: readonly string[], joined: readonly number[]): Tree {
  const annotations = new Map(tree.columns.annotations);
  for (const name of names) {
    const { type, values } = annotations.get(name) as AnnotationColumn;
    const pooled = values.slice();
    for (const id of joined) pooled[id] ??= values[joined[0]] ?? values[joined[1]];
    annotations.set(name, { type, values: pooled });
  }
  return tree.withColumns({ annotations });
}

function noteNames(tree: Tree, turned: number[], gone: number[], onNote: Listener): void {
  const namesOf = (ids: number[]): string[] => ids.map((id) => tree.name(id)).filter((name) => name !== null);
  const [changed, lost] = [namesOf(turned), namesOf(gone)];
  if (changed.length > 0) onNote(`These named clades now hold other tips: ${listSome(changed)}.`);
  if (lost.length > 0) onNote(`The old root is gone, and its name with it: ${listSome(lost)}.`);
}
