import { integerColumn } from "../tree/allocate.js";
import type { AnnotationColumn } from "../tree/annotations.js";
import { Tree, type TreeProperties } from "../tree/tree.js";

/** A new tree, node by node in preorder, told in terms of an old one. */
export interface Arrangement {
  /** For each new node, the old node whose name, aliases and annotations it takes; -1 for a fresh node. */
  readonly origins: ArrayLike<number>;
  readonly parents: ArrayLike<number>;
  /** NaN for absent. Without these, each node keeps its origin's. */
  readonly lengths?: ArrayLike<number>;
  readonly supports?: ArrayLike<number>;
  /** Annotations that go with branches, and for each new node the old one whose branch it has, or -1. */
  readonly branches?: { readonly annotations: ReadonlySet<string>; readonly origins: readonly number[] };
}

function asColumn(values: ArrayLike<number>): Float64Array {
  return values instanceof Float64Array ? values : new Float64Array(values);
}

export function rearrange(
  tree: Tree,
  arrangement: Arrangement,
  properties: Partial<TreeProperties> = {},
): Tree {
  const old = tree.columns;
  const origins = Array.isArray(arrangement.origins)
    ? (arrangement.origins as number[])
    : Array.from(arrangement.origins);
  const carried = (column: Float64Array): number[] => origins.map((id) => (id < 0 ? Number.NaN : column[id]));

  const annotations = new Map<string, AnnotationColumn>();
  for (const [name, { type, values }] of old.annotations) {
    const owners = arrangement.branches?.annotations.has(name) ? arrangement.branches.origins : origins;
    const kept = owners.map((id) => (id < 0 ? undefined : values[id]));
    if (kept.some((value) => value !== undefined)) annotations.set(name, { type, values: kept });
  }
  const aliases = new Map<number, readonly string[]>();
  if (old.aliases.size > 0) {
    origins.forEach((origin, id) => {
      const names = old.aliases.get(origin);
      if (names) aliases.set(id, names);
    });
  }
  const names: (string | null)[] = [];
  for (const id of origins) names.push(id < 0 ? null : old.names[id]);
  const parents = integerColumn(origins.length);
  parents.set(arrangement.parents);
  const columns = {
    parents,
    names,
    lengths: asColumn(arrangement.lengths ?? carried(old.lengths)),
    supports: asColumn(arrangement.supports ?? carried(old.supports)),
    annotations,
    aliases,
  };
  const { label, rooted, weight, source, attributes } = tree;
  return new Tree(columns, { label, rooted, weight, source, attributes, ...properties });
}
