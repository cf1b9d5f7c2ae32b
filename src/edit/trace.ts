import type { Tree } from "../tree/tree.js";

/** The annotation that carries ids through an edit. No file or table can give this name. */
export const TRACE = "\0source";

export interface TracedTree {
  readonly tree: Tree;
  /** For each node of the new tree, its id in the source, or null if the edit made it. */
  readonly sourceIds: readonly (number | null)[];
}

/** Runs any edit or chain of edits, such as `(tree) => induce(tree, names)`, and tells where each node came from. */
export function traceEdit(source: Tree, edit: (tree: Tree) => Tree): TracedTree {
  const ids = { type: "number", values: Array.from({ length: source.size }, (_, id) => id) } as const;
  const edited = edit(
    source.withColumns({ annotations: new Map(source.columns.annotations).set(TRACE, ids) }),
  );
  const annotations = new Map(edited.columns.annotations);
  annotations.delete(TRACE);
  const key = { name: TRACE, type: "number" } as const;
  const sourceIds = Array.from({ length: edited.size }, (_, id) => edited.annotation(id, key));
  return { tree: edited.withColumns({ annotations }), sourceIds };
}
