import { AmbiguousNameError, UnknownNamesError } from "../errors.js";
import { bestMatches, matchKey, nameParts } from "./names.js";
import type { NodeRef } from "./node.js";
import { NearMatches } from "./suggestions.js";
import type { Tree } from "./tree.js";

export interface LookupOptions {
  /** Go on without the names that match nothing. */
  readonly skipMissing?: boolean;
  /** Told which names were skipped. */
  readonly onSkipped?: (names: readonly string[]) => void;
}

const indexes = new WeakMap<Tree, Map<string, number[]>>();

function nameIndex(tree: Tree): Map<string, number[]> {
  const known = indexes.get(tree);
  if (known) return known;
  const index = new Map<string, number[]>();
  for (let id = 0; id < tree.size; id++) {
    const name = tree.name(id);
    for (const spelling of [...(name === null ? [] : [name, ...nameParts(name)]), ...tree.aliases(id)]) {
      const key = matchKey(spelling);
      const ids = index.get(key);
      if (!ids) index.set(key, [id]);
      else if (ids.at(-1) !== id) ids.push(id);
    }
  }
  indexes.set(tree, index);
  return index;
}

/** The ids of the nodes that best match a name: none, one, or several that cannot be told apart. */
export function nodesNamed(tree: Tree, name: string): number[] {
  const ids = nameIndex(tree).get(matchKey(name)) ?? [];
  if (ids.length < 2) return [...ids];
  const candidates = ids.map((id) => ({ id, name: tree.name(id), aliases: tree.aliases(id) }));
  return bestMatches(name, candidates).map(({ id }) => id);
}

/** The id of each node referred to, in the order given. */
export function lookUpNodes(tree: Tree, refs: Iterable<NodeRef>, options: LookupOptions = {}): number[] {
  const place = tree.label ?? tree.source?.file ?? "the tree";
  const ids: number[] = [];
  const unknown = new Set<string>();
  for (const ref of refs) {
    const found = typeof ref === "number" ? [ref].filter((id) => tree.has(id)) : nodesNamed(tree, ref);
    if (found.length > 1) throw new AmbiguousNameError(String(ref), found, place);
    if (found.length === 1) ids.push(found[0]);
    else unknown.add(describeRef(ref));
  }
  if (unknown.size === 0) return ids;
  if (!options.skipMissing || ids.length === 0) {
    throw new UnknownNamesError(new NearMatches(unknown).consider(tree.columns.names).result(), place);
  }
  options.onSkipped?.([...unknown]);
  return ids;
}

export function lookUpNode(tree: Tree, ref: NodeRef): number {
  return lookUpNodes(tree, [ref])[0];
}

export function describeRef(ref: NodeRef): string {
  return typeof ref === "number" ? `@${ref}` : ref;
}
