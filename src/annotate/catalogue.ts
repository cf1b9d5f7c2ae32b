import { AnnotationTypeError, NotFoundError } from "../errors.js";
import { adviseOnName } from "../filter/fields.js";
import type { AnnotationKey } from "../tree/annotations.js";

/** An annotation's name, or a key, whose type must then be right. */
export type AnnotationRef = string | AnnotationKey;

export function findAnnotation(catalogue: readonly AnnotationKey[], ref: AnnotationRef): AnnotationKey {
  const name = typeof ref === "string" ? ref : ref.name;
  const found = catalogue.find((entry) => entry.name === name);
  if (!found) {
    const names = catalogue.map((entry) => entry.name);
    throw new NotFoundError(`There is no annotation "${name}". ${adviseOnName(name, names)}`);
  }
  if (typeof ref !== "string") checkKey(catalogue, ref);
  return { name, type: found.type };
}

/** A key may name an annotation that does not exist, but not one of another type. */
export function checkKey(catalogue: readonly AnnotationKey[], { name, type }: AnnotationKey): void {
  const actual = catalogue.find((entry) => entry.name === name)?.type ?? type;
  if (actual !== type) throw new AnnotationTypeError(name, type, actual);
}
