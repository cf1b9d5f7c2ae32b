import type { Tree } from "../../tree/tree.js";
import type { MemoryViewOptions } from "../../view/memory-source.js";
import type { View } from "../../view/view.js";
import { readClade, rootSpan } from "../blocks/read-trees.js";
import type { Context } from "../context.js";
import { treeReference } from "../trees/records.js";
import { askTree, type TreeSnapshot } from "../trees/snapshot.js";
import { wholeTree } from "./whole-tree.js";

/** Tells one state of a stored tree from every other. */
export interface TreeVersion {
  readonly version: string;
  /** Such as "genes/3". */
  readonly reference: string;
  readonly created: string;
}

/** What the server needs of the store beyond the public questions. The larger parts load when first used. */
export class ViewRepository {
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  /** As much of a tree as one picture shows. A large tree is read whole only for what its annotations say. */
  async view(tree: string, options: MemoryViewOptions = {}): Promise<View> {
    const { storedView } = await import("./stored-source.js");
    return askTree(this.#context, tree, (snapshot) => storedView(snapshot, options));
  }

  /** A whole tree with some of its annotations. The latest large one is kept, as a viewer asks for it again. */
  whole(tree: string, annotations: readonly string[]): Promise<Tree> {
    return askTree(this.#context, tree, (snapshot) => wholeTree(snapshot, annotations));
  }

  version(tree: string): Promise<TreeVersion> {
    return askTree(this.#context, tree, async (snapshot) => versionOf(snapshot));
  }

  /** A whole tree with some of its annotations, and the version that it was read from. */
  load(tree: string, annotations: readonly string[]): Promise<TreeVersion & { readonly tree: Tree }> {
    return askTree(this.#context, tree, async (snapshot) => {
      const whole = rootSpan(snapshot);
      const parts = { names: true, lengths: true, annotations };
      return { ...versionOf(snapshot), tree: await readClade(snapshot, whole, parts) };
    });
  }
}

function versionOf(snapshot: TreeSnapshot): TreeVersion {
  const { revision, created } = snapshot.collection;
  return { version: `${snapshot.tree.id}.${revision}`, reference: treeReference(snapshot), created };
}
