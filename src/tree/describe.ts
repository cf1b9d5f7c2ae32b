import type { Remedy } from "../advice.js";
import { withCommas } from "../counting.js";
import { InputError } from "../errors.js";
import type { Tree } from "./tree.js";

const MOST_LISTED = 5;

/** A node as a message names it: by its name, or by its id and the tips at either end of its clade. */
export function describeNode(tree: Tree, id: number): string {
  const name = tree.name(id);
  if (name !== null) return name;
  if (id === 0) return "the root (@0)";
  let first = id;
  while (!tree.isTip(first)) first++;
  const ends = [first, tree.last(id)].map((tip) => tree.name(tip));
  return ends.includes(null) || ends[0] === ends[1] ? `@${id}` : `@${id} (the MRCA of ${ends.join(" and ")})`;
}

/** Such as "A, B, C, D, E and 12 more". */
export function listSome(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${withCommas(more)} more` : "");
}

/** Throws unless every branch below the root has a length, or every one of `ids`. */
export function requireLengths(
  tree: Tree,
  purpose: string,
  wayOut?: string | Remedy,
  ids?: readonly number[],
): void {
  const { lengths } = tree.columns;
  const lacks = (id: number): boolean => id > 0 && Number.isNaN(lengths[id]);
  const id = ids ? (ids.find(lacks) ?? -1) : lengths.findIndex((_, at) => lacks(at));
  if (id < 0) return;
  const problem = `${purpose} needs branch lengths, and the branch above ${describeNode(tree, id)} has none.`;
  if (typeof wayOut === "object") throw new InputError(problem).withRemedy(wayOut);
  throw new InputError(
    `${problem} ${wayOut ?? 'Use a tree with lengths, or make them from ages with "date".'}`,
  );
}
