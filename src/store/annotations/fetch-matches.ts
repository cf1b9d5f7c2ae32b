import type { AnnotationValue } from "../../tree/annotations.js";
import type { Tree } from "../../tree/tree.js";
import { readClade, readRuns } from "../blocks/read-trees.js";
import { nodesWithIds, type StoredNode } from "../nodes/rows.js";
import type { TreeSnapshot } from "../trees/snapshot.js";

/** About how many nodes can be read from blocks, with all their parts or only their shape, in the time of one row. */
const NODES_FOR_ROW = { whole: 20, shape: 200 };
const FEW = 200;

/** Fetches the nodes that a search finds: a few as rows, and many that lie close together from the blocks. */
export class MatchFetcher {
  readonly #snapshot: TreeSnapshot;
  #shape: Tree | undefined;
  #fetched = 0;

  constructor(snapshot: TreeSnapshot) {
    this.#snapshot = snapshot;
  }

  /** The ids must ascend. */
  fetch(ids: readonly number[]): AsyncGenerator<StoredNode> {
    this.#fetched += ids.length;
    const close = ids.length > FEW && ids.length * NODES_FOR_ROW.whole > ids[ids.length - 1] - ids[0];
    const worthShape = this.#fetched * NODES_FOR_ROW.shape > this.#snapshot.tree.nodes;
    return close && worthShape ? this.#fromBlocks(ids) : nodesWithIds(this.#snapshot, ids);
  }

  async *#fromBlocks(ids: readonly number[]): AsyncGenerator<StoredNode> {
    const snapshot = this.#snapshot;
    this.#shape ??= await readClade(snapshot, { id: 0, last: snapshot.tree.nodes - 1 }, { lengths: true });
    const shape = this.#shape;
    const span = { id: ids[0], last: ids[ids.length - 1] };
    let next = 0;
    for await (const [block, run] of readRuns(snapshot, span, {
      names: true,
      supports: true,
      annotations: "all",
    })) {
      for (; ids[next] < run.firstPre + run.count; next++) {
        const id = ids[next];
        const offset = run.offset + id - run.firstPre;
        const support = block.supports?.[offset] ?? Number.NaN;
        const entries: [string, AnnotationValue][] = [];
        for (const [name, { values }] of block.annotations) {
          const value = values[offset];
          if (value !== undefined) entries.push([name, value]);
        }
        yield {
          id,
          parent: shape.parent(id),
          name: block.names[block.taxa?.[offset] ?? -1] ?? null,
          length: shape.length(id),
          support: Number.isNaN(support) ? null : support,
          depth: shape.depth(id),
          distance: shape.distance(id),
          tips: shape.tipCount(id),
          annotations: Object.fromEntries(entries),
          last: shape.last(id),
          knownDistance: shape.rootPaths.distances[id],
          gaps: shape.rootPaths.gaps[id],
          aliases: block.aliases.get(offset) ?? [],
        };
      }
    }
  }
}
