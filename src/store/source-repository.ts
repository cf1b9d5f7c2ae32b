import type { Scan } from "../clades/scan/scan.js";
import { matchedBy } from "../names/matching.js";
import type { Tree } from "../tree/tree.js";
import type { BlockParts } from "./blocks/block.js";
import { EVERYTHING } from "./blocks/block.js";
import { readClade, readStoredTrees, rootSpan } from "./blocks/read-trees.js";
import { storedScan } from "./clades/stored-scan.js";
import type { Context } from "./context.js";
import { matchingFor, partsForTaxa } from "./trees/documents.js";
import { askTree, retryStream, snapshotOfTrees } from "./trees/snapshot.js";

/** Stored trees as the input of questions that are worked out in memory. */
export class SourceRepository {
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  load(tree: string, parts: BlockParts = EVERYTHING): Promise<Tree> {
    return askTree(this.#context, tree, async (snapshot) => {
      const matching = await matchingFor(snapshot);
      return matchedBy(
        await readClade(snapshot, rootSpan(snapshot), partsForTaxa(parts, matching)),
        matching,
      );
    });
  }

  read(trees: string, parts: BlockParts = EVERYTHING): AsyncGenerator<Tree> {
    const context = this.#context;
    return retryStream(async function* () {
      const snapshot = await snapshotOfTrees(context, trees);
      const matching = await matchingFor(snapshot);
      for await (const tree of readStoredTrees(snapshot, partsForTaxa(parts, matching)))
        yield matchedBy(tree, matching);
    });
  }

  /** Without references, every stored tree. */
  scan(trees: readonly string[] | undefined): Promise<Scan> {
    return storedScan(this.#context, trees);
  }
}
