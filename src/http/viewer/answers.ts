// What the viewer's own routes answer. Unlike the API, they change with the viewer.

import type { BranchConcordance } from "../../clades/branches/concordance.js";
import type { UnknownName } from "../../errors.js";
import type { View } from "../../store/views/view.js";
import type { TreeNode } from "../../tree/node.js";

export interface ViewAnswer extends View {
  /** Of the branches in view. */
  readonly concordance: readonly BranchConcordance[] | null;
}

/** Where some taxa are in one tree. */
export interface GroupAnswer {
  readonly found: number;
  readonly unknown: readonly UnknownName[];
  /** Null if none was found. */
  readonly place: {
    readonly mrca: TreeNode;
    readonly monophyletic: boolean;
    readonly rooted: boolean;
    readonly intruders: number;
    readonly someIntruders: readonly string[];
  } | null;
}
