import { LimitError } from "../errors.js";
import { LIMITS } from "../limits.js";
import {
  type AnnotationColumn,
  type AnnotationType,
  type AnnotationValue,
  typeOfValue,
  widenValue,
  widerType,
} from "./annotations.js";
import { Tree, type TreeProperties } from "./tree.js";

interface GrowingColumn {
  type: AnnotationType;
  mixed: boolean;
  readonly values: (AnnotationValue | undefined)[];
}

/** Collects nodes in preorder into the columns of a tree. */
export class PreorderBuilder {
  size = 0;
  #parents = new Int32Array(256);
  #lengths = new Float64Array(256);
  #supports = new Float64Array(256);
  #names: (string | null)[] = [];
  #annotations = new Map<string, GrowingColumn>();
  #aliases = new Map<number, readonly string[]>();

  /** Adds the next node in preorder and returns its id. The root's parent is -1. */
  add(parent: number): number {
    if (this.size === this.#parents.length) this.#grow();
    const id = this.size++;
    this.#parents[id] = parent;
    this.#lengths[id] = Number.NaN;
    this.#supports[id] = Number.NaN;
    this.#names.push(null);
    return id;
  }

  parent(id: number): number {
    return this.#parents[id];
  }

  /** An empty name is no name. */
  setName(id: number, name: string | null): void {
    this.#names[id] = name || null;
  }

  setLength(id: number, length: number | null): void {
    // Adding zero turns -0, which no format writes back, into 0.
    this.#lengths[id] = length === null ? Number.NaN : length + 0;
  }

  setSupport(id: number, support: number | null): void {
    this.#supports[id] = support === null ? Number.NaN : support + 0;
  }

  setAliases(id: number, aliases: readonly string[]): void {
    if (aliases.length > 0) this.#aliases.set(id, aliases);
  }

  /** Values of different types under one name are widened to a type that holds them all. */
  annotate(
    id: number,
    name: string,
    value: AnnotationValue,
    type: AnnotationType = typeOfValue(value),
  ): void {
    let column = this.#annotations.get(name);
    if (!column) {
      column = { type, mixed: false, values: [] };
      this.#annotations.set(name, column);
    }
    column.mixed ||= column.type !== type;
    column.type = widerType(column.type, type);
    column.values[id] = value;
  }

  /** Makes the tree, and leaves the builder empty for the next one. */
  build(properties: Partial<TreeProperties> = {}): Tree {
    const annotations = new Map<string, AnnotationColumn>();
    for (const [name, { type, mixed, values }] of this.#annotations) {
      const widened = mixed
        ? values.map((value) => (value === undefined ? value : widenValue(value, type)))
        : values;
      annotations.set(name, { type, values: widened });
    }
    const columns = {
      parents: this.#parents.slice(0, this.size),
      lengths: this.#lengths.slice(0, this.size),
      supports: this.#supports.slice(0, this.size),
      names: this.#names,
      aliases: this.#aliases,
      annotations,
    };
    this.size = 0;
    this.#names = [];
    this.#annotations = new Map();
    this.#aliases = new Map();
    return new Tree(columns, properties);
  }

  #grow(): void {
    if (this.size >= LIMITS.nodesInTree) throw new LimitError("The tree", LIMITS.nodesInTree, "nodes");
    const capacity = Math.min(this.size * 2, LIMITS.nodesInTree);
    this.#parents = copyInto(new Int32Array(capacity), this.#parents);
    this.#lengths = copyInto(new Float64Array(capacity), this.#lengths);
    this.#supports = copyInto(new Float64Array(capacity), this.#supports);
  }
}

function copyInto<Target extends Int32Array | Float64Array>(
  target: Target,
  source: ArrayLike<number>,
): Target {
  target.set(source);
  return target;
}
