import type { Listener } from "../advice.js";
import { listSome } from "../tree/describe.js";
import type { Tree } from "../tree/tree.js";
import { TRACE } from "./trace.js";

/** Tells of the names that an edit has given to several nodes. */
export function noteRepeatedNames(before: Tree, after: Tree, onNote: Listener): void {
  const repeated = repeatedNames(after);
  if (repeated.size > 0) for (const name of repeatedNames(before)) repeated.delete(name);
  if (repeated.size > 0) onNote(`These names now belong to several nodes: ${listSome([...repeated])}.`);
}

function repeatedNames(tree: Tree): Set<string> {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const name of tree.columns.names) if (name !== null) (seen.has(name) ? repeated : seen).add(name);
  return repeated;
}

/** Tells of the annotations for which some node that `gone` gives has a value. */
export function noteLostAnnotations(
  tree: Tree,
  gone: (annotation: string) => readonly number[],
  onNote: Listener,
): void {
  if (tree.columns.annotations.size === 0) return;
  const lost = [...tree.columns.annotations]
    .filter(([name, { values }]) => name !== TRACE && gone(name).some((id) => values[id] !== undefined))
    .map(([name]) => name);
  if (lost.length > 0)
    onNote(`Nodes that were merged away lost their annotations: ${lost.sort().join(", ")}.`);
}

/** Tells if a branch lost a known length by being joined to one without. Each join is given by its two nodes. */
export function noteLostLengths(
  tree: Tree,
  joins: readonly (readonly [number, number])[],
  onNote: Listener,
): void {
  if (joins.some(([a, b]) => (tree.length(a) === null) !== (tree.length(b) === null)))
    onNote(
      "A known length was dropped: its branch was joined to one without a length, so their sum is unknown.",
    );
}
