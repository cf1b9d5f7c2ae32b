import type { Check } from "../checks.js";
import { passing } from "../checks.js";
import { AnnotationTypeError, InputError, NotFoundError } from "../errors.js";
import {
  type AnnotationColumn,
  type AnnotationKey,
  type AnnotationSummary,
  type AnnotationType,
  type AnnotationValue,
  type AnnotationValues,
  countValues,
} from "./annotations.js";
import { someProperties } from "./checks.js";
import {
  type Extents,
  firstOutOfPreorder,
  measureExtents,
  measureRootPaths,
  type RootPaths,
} from "./measures.js";
import type { TreeNode } from "./node.js";

/** Where a tree came from: a file, or an operation on other trees. */
export interface Provenance {
  readonly file?: string;
  readonly format?: string;
  readonly operation?: string;
  readonly from?: readonly string[];
  /** The whole command line, where a command made it. */
  readonly command?: string;
}

/** What is known of a tree as a whole. */
export interface TreeProperties {
  readonly label: string | null;
  readonly rooted: boolean;
  /** Its weight in a sample, as NEXUS's `[&W]` gives it. */
  readonly weight: number | null;
  readonly source: Provenance | null;
  /** Values given for the whole tree, such as `lnP` or a study's citation. */
  readonly attributes?: TreeAttributes;
}

export type TreeAttributes = Readonly<Record<string, AnnotationValue>>;

const NO_ATTRIBUTES: TreeAttributes = Object.freeze({});

/**
 * The columns behind a tree, indexed by preorder number. The root's parent is -1, and NaN stands for an
 * absent number. Trees share columns, so none may be written to.
 * @internal
 */
export interface TreeColumns {
  readonly parents: Int32Array;
  readonly names: ReadonlyArray<string | null>;
  readonly lengths: Float64Array;
  readonly supports: Float64Array;
  readonly annotations: ReadonlyMap<string, AnnotationColumn>;
  /** Further names that a node answers to, such as a taxid and synonyms. */
  readonly aliases: ReadonlyMap<number, readonly string[]>;
}

/** An immutable tree. Its nodes are the numbers from 0 to `size - 1`, in preorder. */
export class Tree implements TreeProperties {
  readonly size: number;
  readonly label: string | null;
  readonly rooted: boolean;
  readonly weight: number | null;
  readonly source: Provenance | null;
  readonly attributes: TreeAttributes;
  /** @internal */
  readonly columns: TreeColumns;
  #extents: Extents | undefined;
  #rootPaths: RootPaths | undefined;

  /** @internal */
  constructor(columns: TreeColumns, properties: Partial<TreeProperties> = {}) {
    const stray = firstOutOfPreorder(columns.parents);
    if (stray >= 0) throw new InputError(`Node ${stray} is not in preorder beneath a single root.`);
    this.columns = columns;
    this.size = columns.parents.length;
    this.label = properties.label ?? null;
    this.weight = properties.weight ?? null;
    this.source = properties.source ?? null;
    this.attributes = properties.attributes ?? NO_ATTRIBUTES;
    this.rooted = properties.rooted ?? looksRooted(this);
  }

  /** @internal */
  get extents(): Extents {
    this.#extents ??= measureExtents(this.columns.parents);
    return this.#extents;
  }

  /** @internal */
  get rootPaths(): RootPaths {
    this.#rootPaths ??= measureRootPaths(this.columns.parents, this.columns.lengths);
    return this.#rootPaths;
  }

  /** The same nodes with other properties. */
  with(changes: Partial<TreeProperties>): Tree {
    return this.withProperties(someProperties(changes, "The argument of with"));
  }

  /**
   * `with`, for properties that need no check.
   * @internal
   */
  withProperties(properties: Partial<TreeProperties>): Tree {
    const { label = this.label, rooted = this.rooted } = properties;
    const { weight = this.weight, source = this.source, attributes = this.attributes } = properties;
    return new Tree(this.columns, { label, rooted, weight, source, attributes });
  }

  /** @internal */
  withColumns(columns: Partial<TreeColumns>): Tree {
    return new Tree({ ...this.columns, ...columns }, this);
  }

  has(id: number): boolean {
    return Number.isInteger(id) && id >= 0 && id < this.size;
  }

  parent(id: number): number | null {
    return id === 0 ? null : this.columns.parents[id];
  }

  children(id: number): number[] {
    const { lasts } = this.extents;
    const children: number[] = [];
    for (let child = id + 1; child <= lasts[id]; child = lasts[child] + 1) children.push(child);
    return children;
  }

  isTip(id: number): boolean {
    return id + 1 === this.size || this.columns.parents[id + 1] !== id;
  }

  /** The highest id at or beneath a node. Its clade is the ids from its own to this one. */
  last(id: number): number {
    return this.extents.lasts[id];
  }

  /** Whether `id` is `ancestor` or lies beneath it. */
  contains(ancestor: number, id: number): boolean {
    return ancestor <= id && id <= this.last(ancestor);
  }

  tipCount(id = 0): number {
    return this.extents.tips[id];
  }

  name(id: number): string | null {
    return this.columns.names[id];
  }

  aliases(id: number): readonly string[] {
    return this.columns.aliases.get(id) ?? [];
  }

  length(id: number): number | null {
    return knownOrNull(this.columns.lengths[id]);
  }

  support(id: number): number | null {
    return knownOrNull(this.columns.supports[id]);
  }

  depth(id: number): number {
    return this.rootPaths.depths[id];
  }

  /** The distance from the root, or null if a length on the way is absent. */
  distance(id: number): number | null {
    return this.rootPaths.gaps[id] > 0 ? null : this.rootPaths.distances[id];
  }

  /** A node's value for an annotation, or null if it has none. */
  annotation<Type extends AnnotationType>(
    id: number,
    key: AnnotationKey<Type>,
  ): AnnotationValues[Type] | null {
    const column = this.columns.annotations.get(key.name);
    if (column && column.type !== key.type) throw new AnnotationTypeError(key.name, key.type, column.type);
    return (column?.values[id] as AnnotationValues[Type] | undefined) ?? null;
  }

  annotations(id: number): Record<string, AnnotationValue> {
    if (this.columns.annotations.size === 0) return {};
    const entries: [string, AnnotationValue][] = [];
    for (const [name, { values }] of this.columns.annotations) {
      const value = values[id];
      if (value !== undefined) entries.push([name, value]);
    }
    // Unlike assignment, this treats "__proto__" as any other name.
    return Object.fromEntries(entries);
  }

  /** The annotations that at least one node has. */
  catalogue(): AnnotationSummary[] {
    return [...this.columns.annotations]
      .map(([name, column]) => ({ name, type: column.type, count: countValues(column) }))
      .filter(({ count }) => count > 0);
  }

  node(id: number): TreeNode {
    if (!this.has(id))
      throw new NotFoundError(`There is no node @${id}: ids run from 0 to ${this.size - 1}.`);
    return {
      id,
      parent: this.parent(id),
      name: this.name(id),
      length: this.length(id),
      support: this.support(id),
      depth: this.depth(id),
      distance: this.distance(id),
      tips: this.tipCount(id),
      annotations: this.annotations(id),
    };
  }
}

/** Without a mark, a tree is rooted if its root has a name or at most two children. */
export function looksRooted(tree: Tree): boolean {
  const { parents, names } = tree.columns;
  // IQ-TREE numbers the nodes of its unrooted trees.
  if (names[0] !== null && !/^Node\d+$/.test(names[0])) return true;
  let children = 0;
  for (let id = 1; id < parents.length && children < 3; id++) if (parents[id] === 0) children++;
  return children < 3;
}

export const aTree: Check<Tree> = passing("a Tree", (value) => value instanceof Tree);

function knownOrNull(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}
