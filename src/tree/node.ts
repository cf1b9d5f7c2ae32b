import type { AnnotationValue } from "./annotations.js";

/** A node as plain data, the same from a tree in memory and from the store. What is unknown is null. */
export interface TreeNode {
  /** Its preorder number, the root being 0. */
  readonly id: number;
  readonly parent: number | null;
  readonly name: string | null;
  readonly length: number | null;
  readonly support: number | null;
  /** Branches from the root. */
  readonly depth: number;
  /** The summed lengths of those branches. */
  readonly distance: number | null;
  /** Tips at or beneath it. */
  readonly tips: number;
  readonly annotations: Readonly<Record<string, AnnotationValue>>;
}

/** A node with its surroundings. */
export interface NodeDetails extends TreeNode {
  readonly children: readonly number[];
  readonly siblings: readonly number[];
  readonly descendants: number;
  /** The number of its children and parent. */
  readonly degree: number;
  /** The longest root-to-tip distance, less its own. */
  readonly height: number | null;
  /** Child positions from it up to the root. */
  readonly coordinate: readonly number[];
}

/** A number is a node's id. Text is its name, matched loosely. */
export type NodeRef = string | number;

/** `@12` is an id, `@@x` is the name `@x`, and anything else is a name. */
export function parseNode(text: string): NodeRef {
  if (/^@\d+$/.test(text)) return Number(text.slice(1));
  return text.startsWith("@@") ? text.slice(1) : text;
}
