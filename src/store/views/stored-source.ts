import { max } from "d3-array";
import { type Clade, composeView, type ViewSource } from "../../view/compose.js";
import { MemorySource, type MemoryViewOptions } from "../../view/memory-source.js";
import { highestRank, taxonName } from "../../view/names.js";
import { foldOutline } from "../../view/outline.js";
import { countMarks, isRow, rangesOfRows, withHighlights } from "../../view/rows.js";
import { isAtPresent } from "../../view/time.js";
import {
  annotationsShown,
  UNDECORATED,
  type View,
  type ViewNode,
  type ViewOptions,
  type ViewSize,
} from "../../view/view.js";
import { rootSpan } from "../blocks/read-trees.js";
import { findMrca, findNode } from "../nodes/mrca.js";
import { nodesOnPaths, outermost } from "../nodes/walks.js";
import { catalogueOf } from "../trees/records.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { childrenOutline, extendToNames, isReadWhole, upperOutline, wholeOutline } from "./outline.js";
import { reachesOf } from "./reaches.js";
import { wholeTree } from "./whole-tree.js";

const FULL_ENOUGH = 0.75;
const MOST_NODES_ON_PATHS = 3000;
/** Fewer tips than this may be level with the farthest by chance. */
const LEVEL_ROWS = 10;

export async function storedView(snapshot: TreeSnapshot, options: MemoryViewOptions): Promise<View> {
  const annotations = annotationsShown(options);
  const isSmall = isReadWhole(rootSpan(snapshot));
  const source =
    isSmall || annotations.length > 0 || options.against
      ? new MemorySource(await wholeTree(snapshot, annotations), options)
      : new StoredSource(snapshot, options);
  return { ...(await composeView(source, options)), annotations: catalogueOf(snapshot.collection) };
}

/** Views of a large stored tree, which read little more of it than they show. */
export class StoredSource implements ViewSource {
  readonly #snapshot: TreeSnapshot;
  readonly #options: ViewOptions;

  constructor(snapshot: TreeSnapshot, options: ViewOptions) {
    this.#snapshot = snapshot;
    this.#options = options;
  }

  async clade(id: number): Promise<Clade> {
    if (id === 0) return { id, parent: null, last: this.#snapshot.tree.nodes - 1, distance: 0 };
    const { parent, last, knownDistance } = await findNode(this.#snapshot, id);
    return { id, parent, last, distance: knownDistance };
  }

  async fold(top: Clade, size: ViewSize, kept: readonly number[]): Promise<ViewNode[]> {
    const snapshot = this.#snapshot;
    if (isReadWhole(top)) return foldOutline(await wholeOutline(snapshot, top), size, new Set(kept));
    const paths = kept.length > 0 ? await nodesOnPaths(snapshot, kept, top) : [];
    const onPaths = paths.length <= MOST_NODES_ON_PATHS ? paths.map(({ id }) => id) : [];
    const inSight = new Set(onPaths.length > 0 ? kept : []);
    const outline = await upperOutline(snapshot, top, size, onPaths);
    const nodes = foldOutline(outline, size, inSight);
    // Where the largest clades lie within a named one that stays folded, rows are left over for the others.
    const unnamed = nodes.flatMap(({ id, name, fold }) =>
      id !== null && fold && !taxonName(name) ? id : [],
    );
    if (unnamed.length === 0 || nodes.filter(isRow).length >= size.rows * FULL_ENOUGH) return nodes;
    return foldOutline(await extendToNames(snapshot, outline, unnamed, size), size, inSight);
  }

  async children(top: Clade, offset: number, rows: number): Promise<ViewNode[]> {
    return foldOutline(await childrenOutline(this.#snapshot, top, offset, rows), null);
  }

  async paths(ids: readonly number[]): Promise<ViewNode[]> {
    const chosen = new Set(ids);
    const top = await findMrca(this.#snapshot, ids);
    const all = await nodesOnPaths(this.#snapshot, ids, top);
    const ends = outermost(all.filter(({ id }) => chosen.has(id))).map(({ id }) => id);
    const paths = ends.length === chosen.size ? all : await nodesOnPaths(this.#snapshot, ends, top);
    return paths.map(({ id, parent, last, name, length, support, tips, knownDistance: distance }) => {
      return { id, parent, last, name, length, support, tips, distance, branches: 0, fold: null };
    });
  }

  async complete(chosen: readonly ViewNode[]): Promise<View> {
    const { marked = [], highlight = [], induced, allNames } = this.#options;
    const ranges = rangesOfRows(chosen).map((ofRow, at) => (chosen[at].fold ? ofRow : []));
    const farthest = await reachesOf(this.#snapshot, ranges.flat());
    let measured = 0;
    const nodes = chosen.map((node, at) => {
      const name = allNames || node.branches === 0 ? node.name : taxonName(node.name);
      if (!node.fold) return { ...node, name };
      const reach = max(ranges[at], () => farthest[measured++]) ?? node.distance;
      return { ...node, name, fold: { name: highestRank(name) ?? node.fold.name, reach } };
    });
    const { label = null, rooted, tips, ultrametric, height } = this.#snapshot.tree;
    const reaches = nodes.filter(isRow).map(({ fold, distance }) => fold?.reach ?? distance);
    const present = height ?? max(reaches) ?? 0;
    const isLevel = reaches.length >= LEVEL_ROWS && reaches.every((reach) => isAtPresent(reach, present));
    return {
      ...UNDECORATED,
      label,
      rooted,
      tips,
      annotations: [],
      measure: rooted && (ultrametric || isLevel) ? "time" : "length",
      present,
      nodes: withHighlights(countMarks(nodes, induced ? [] : marked), highlight),
    };
  }
}
