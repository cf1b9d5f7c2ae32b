import { NotFoundError } from "../errors.js";
import type { AnnotationColumn } from "./annotations.js";
import type { Tree } from "./tree.js";

/** An annotation that the user asked for by name. */
export function requireAnnotation(tree: Tree, name: string): AnnotationColumn {
  const column = tree.columns.annotations.get(name);
  if (column?.values.some((value) => value !== undefined)) return column;
  const known = tree.catalogue().map((entry) => entry.name);
  const advice =
    known.length > 0 ? `It has: ${known.join(", ")}.` : 'It has none: "annotate" adds them to a stored tree.';
  throw new NotFoundError(`The tree has no annotation "${name}". ${advice}`);
}
