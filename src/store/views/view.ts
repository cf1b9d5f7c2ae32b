import type { Legend } from "../../draw/colors.js";
import type { ColorShare } from "../../draw/paint.js";
import type { AnnotationSummary } from "../../tree/annotations.js";

export interface ViewOptions {
  /** The id of the clade to show. The root by default. */
  readonly top?: number;
  /** About how many rows to show. By default a screenful, or more if that reaches the named clades. */
  readonly rows?: number;
  /** List the children of the top instead, the largest first, from this one on. */
  readonly offset?: number;
  /** Clades to unfold, and to fold, in what would otherwise show. */
  readonly open?: readonly number[];
  readonly closed?: readonly number[];
  /** A node that must not be hidden in a fold. */
  readonly show?: number;
  /** Nodes to count in each row, and to keep in sight if they are few. */
  readonly marked?: readonly number[];
  /** Show only the marked nodes and the branches that join them. */
  readonly induced?: boolean;
  /** The name of an annotation. */
  readonly color?: string;
}

export interface ViewFold {
  readonly name: string | null;
  /** How far from the root its tips reach. In a clade that was not read, how far a sample of them does. */
  readonly reach: number;
}

export interface ViewNode {
  /** Null for the row that stands for the children of `parent` that are not shown. */
  readonly id: number | null;
  readonly parent: number | null;
  /** The highest id in its clade, or for a row without an id in its parent's. */
  readonly last: number;
  readonly name: string | null;
  readonly length: number | null;
  readonly support: number | null;
  /** The sum of the known lengths from the root. */
  readonly distance: number;
  readonly tips: number;
  /** The number of its children, or of the branches that a row without an id stands for. */
  readonly branches: number;
  readonly fold: ViewFold | null;
  /** How many marked nodes it holds. In a marked clade, every tip counts. */
  readonly marked?: number;
}

/** The colours of a view's nodes, as a painting has them. */
export interface ViewColors {
  readonly legend: Legend;
  readonly branches: readonly (string | null)[];
  readonly fills: readonly (readonly ColorShare[])[];
  readonly someMissing: boolean;
}

/** As much of a tree as one picture shows. */
export interface View {
  readonly label: string | null;
  readonly rooted: boolean;
  /** These two are of the whole tree. */
  readonly tips: number;
  readonly ultrametric: boolean;
  readonly annotations: readonly AnnotationSummary[];
  /** In preorder. */
  readonly nodes: readonly ViewNode[];
  readonly colors: ViewColors | null;
}
