import { readClade, type Span } from "../blocks/read-trees.js";
import type { Parameters } from "../neo4j/connection.js";
import type { TreeSnapshot } from "../trees/snapshot.js";

/** A clade of up to this many nodes lies in a few blocks, and is quickest read whole. */
const READ_WHOLE = 20_000;
const LONGEST_WALK = 1000;
/** A node with more children has only its large ones read. */
const NARROW = 6;
/** Open Tree labels the nodes that have no name with this and two ids. */
const UNNAMED = "mrcaott";

/** One of the connected nodes from which a view is chosen. Some or all of its children may be lacking. */
export interface OutlineNode extends Span {
  readonly depth: number;
  readonly name: string | null;
  readonly length: number | null;
  readonly support: number | null;
  readonly tips: number;
  readonly distance: number;
  /** The number of its children in the stored tree. */
  readonly branches: number;
  /** Of the nodes beneath it that were not read, the farthest that a sample shows, and the name of one tip. */
  readonly reach: number;
  readonly example: string | null;
}

type OutlineRow = [
  id: number,
  last: number,
  depth: number,
  name: string | null,
  length: number | null,
  support: number | null,
  tips: number,
  distance: number,
  branches: number,
  reach: number,
  example: string | null,
];

export interface Top extends Span {
  readonly distance: number;
}

export interface OutlineSize {
  readonly rows: number;
  /** The rows that may be spent on reaching the named clades. */
  readonly mostRows: number;
}

export function shownName(name: string | null): string | null {
  return name?.startsWith(UNNAMED) ? null : name;
}

export function isReadWhole({ id, last }: Span): boolean {
  return last - id < READ_WHOLE;
}

export async function wholeOutline(snapshot: TreeSnapshot, top: Top): Promise<OutlineNode[]> {
  const clade = await readClade(snapshot, top, { names: true, lengths: true, supports: true });
  const branches = new Int32Array(clade.size);
  for (let id = 1; id < clade.size; id++) branches[clade.columns.parents[id]]++;
  return Array.from(clade.rootPaths.distances, (below, id) => ({
    id: top.id + id,
    last: top.id + clade.last(id),
    depth: clade.depth(id),
    name: shownName(clade.name(id)),
    length: clade.length(id),
    support: clade.support(id),
    tips: clade.tipCount(id),
    distance: top.distance + below,
    branches: branches[id],
    reach: top.distance + below,
    example: null,
  }));
}

/** The largest clades beneath a node, the way down to its named ones, and the nodes in `kept`. */
export function crownOutline(
  snapshot: TreeSnapshot,
  top: Span,
  { rows, mostRows }: OutlineSize,
  kept: readonly number[],
): Promise<OutlineNode[]> {
  const probe = (step: number): number => top.id + Math.floor(((step + 0.5) * (top.last - top.id)) / rows);
  // Each walk stops where the one before has been.
  const walks = Array.from({ length: rows }, (_, step) => [probe(step), step ? probe(step - 1) : top.id - 1]);
  return askOutline(snapshot, "views/crown", {
    top: BigInt(top.id),
    walks,
    kept,
    rows: BigInt(rows),
    mostRows: BigInt(mostRows),
    longestWalk: LONGEST_WALK,
    narrow: NARROW,
    unnamed: UNNAMED,
  });
}

/** An outline, with some of its ends opened as far as their named clades. */
export async function extendToNames(
  snapshot: TreeSnapshot,
  outline: readonly OutlineNode[],
  tops: readonly number[],
  { rows }: OutlineSize,
): Promise<OutlineNode[]> {
  const parameters = { tops, rows, mostRows: BigInt(rows), unnamed: UNNAMED };
  const further = await askOutline(snapshot, "views/to_names", parameters);
  return [...new Map([...further, ...outline].map((node) => [node.id, node])).values()].sort(
    (a, b) => a.id - b.id,
  );
}

export function childrenOutline(
  snapshot: TreeSnapshot,
  top: Span,
  offset: number,
  rows: number,
): Promise<OutlineNode[]> {
  const page = { top: BigInt(top.id), offset: BigInt(offset), rows: BigInt(rows) };
  return askOutline(snapshot, "views/children", page);
}

async function askOutline(
  snapshot: TreeSnapshot,
  query: string,
  parameters: Parameters,
): Promise<OutlineNode[]> {
  type Answer = { nodes: OutlineRow[]; samples?: [id: number, distance: number][] };
  const { nodes, samples = [] } = await snapshot.ask<Answer>(query, parameters);
  const outline = nodes
    .sort((a, b) => a[0] - b[0])
    .map(([id, last, depth, name, length, support, tips, distance, branches, reach, example]) => ({
      id,
      last,
      depth,
      name: shownName(name),
      length,
      support,
      tips,
      distance,
      branches,
      reach,
      example,
    }));
  for (const [id, distance] of samples) {
    const holder = outline.findLast((node) => node.id <= id && id <= node.last);
    if (holder) holder.reach = Math.max(holder.reach, distance);
  }
  return outline;
}
