import { LimitError, ParseError, type Position } from "../errors.js";
import { LIMITS } from "../limits.js";
import { floatColumn, integerColumn } from "./allocate.js";
import {
  type AnnotationColumn,
  type AnnotationType,
  type AnnotationValue,
  typeOfValue,
  widerType,
} from "./annotations.js";
import { rememberSpellings, type Spelling, widenColumn } from "./spellings.js";
import { Tree, type TreeProperties } from "./tree.js";

interface GrowingColumn {
  type: AnnotationType;
  mixed: boolean;
  readonly values: (AnnotationValue | undefined)[];
  readonly spellings: (Spelling | undefined)[];
}

/** A column of numbers that takes no room until one is set. */
class NumberColumn {
  #values = new Float64Array(0);

  set(id: number, value: number | null): void {
    if (id >= this.#values.length) {
      if (value === null) return;
      const grown = new Float64Array(Math.min(2 * id + 256, LIMITS.nodesInTree));
      grown.fill(Number.NaN, this.#values.length).set(this.#values);
      this.#values = grown;
    }
    // Adding zero turns -0, which no format writes back, into 0.
    this.#values[id] = value === null ? Number.NaN : value + 0;
  }

  /** Gives the first values, and forgets them. */
  take(size: number): Float64Array {
    const taken = floatColumn(size).fill(Number.NaN, this.#values.length);
    taken.set(this.#values.subarray(0, size));
    this.#values.fill(Number.NaN, 0, size);
    return taken;
  }
}

/** Collects nodes in preorder into the columns of a tree, and holds them to the limits. */
export class PreorderBuilder {
  size = 0;
  readonly #where: (() => Position) | undefined;
  #parents = new Int32Array(256);
  readonly #lengths = new NumberColumn();
  readonly #supports = new NumberColumn();
  #names: (string | null)[] = [];
  #annotations = new Map<string, GrowingColumn>();
  #aliases: (readonly string[] | undefined)[] = [];
  #aliasCount = 0;
  #characters = 0;

  /** `where` gives the place in a file, for a reader whose text passes a limit or cannot be stored. */
  constructor(where?: () => Position) {
    this.#where = where;
  }

  /** Adds the next node in preorder and returns its id. The root's parent is -1. */
  add(parent: number): number {
    if (this.size === this.#parents.length) this.#grow();
    this.#parents[this.size] = parent;
    return this.size++;
  }

  parent(id: number): number {
    return this.#parents[id];
  }

  name(id: number): string | null {
    return this.#names[id] ?? null;
  }

  /** An empty name is no name. */
  setName(id: number, name: string | null): void {
    if (name) this.#count(name, LIMITS.nameBytes, "A name");
    while (this.#names.length < id) this.#names.push(null);
    this.#names[id] = name || null;
  }

  setLength(id: number, length: number | null): void {
    this.#lengths.set(id, length);
  }

  setSupport(id: number, support: number | null): void {
    this.#supports.set(id, support);
  }

  setAliases(id: number, aliases: readonly string[]): void {
    for (const alias of aliases) this.#count(alias, LIMITS.nameBytes, "A name");
    if (aliases.length === 0) return;
    if (++this.#aliasCount > LIMITS.nodesWithIds)
      this.#refuse("The tree", LIMITS.nodesWithIds, "nodes with aliases");
    this.#aliases[id] = aliases;
  }

  /** Values of different types under one name are widened to a type that holds them all. */
  annotate(
    id: number,
    name: string,
    value: AnnotationValue,
    type: AnnotationType = typeOfValue(value),
    spelling?: Spelling,
  ): void {
    if (typeof value === "string" || typeof value === "object") {
      const text = typeof value === "string" ? value : spellList(value, spelling);
      this.#count(text, LIMITS.annotationValueBytes, "An annotation's value");
    }
    const column = this.#annotations.get(name) ?? this.#addColumn(name, type);
    if (column.type !== type) {
      column.mixed = true;
      column.type = widerType(column.type, type);
    }
    column.values[id] = value;
    if (spelling !== undefined || id < column.spellings.length) column.spellings[id] = spelling;
  }

  annotation(id: number, name: string): AnnotationValue | undefined {
    return this.#annotations.get(name)?.values[id];
  }

  /**
   * Makes the tree, and leaves the builder empty for the next one.
   * Nodes that were added in another order than preorder need a `layout` to put them in it.
   */
  build(properties: Partial<TreeProperties> = {}, layout?: Layout): Tree {
    const { size } = this;
    const arranged = <Item>(items: Item[]): Item[] =>
      layout && items.length > 0 ? inOrder(items, layout) : items;
    const numbers = (items: Float64Array): Float64Array =>
      layout ? items.map((_, id) => items[layout.order[id]]) : items;

    const annotations = new Map<string, AnnotationColumn>();
    for (const [name, { type, mixed, values, spellings }] of this.#annotations) {
      const column = { type, values: arranged(values) };
      if (spellings.length > 0) rememberSpellings(column, arranged(spellings));
      annotations.set(name, mixed ? widenColumn(column, type) : column);
    }
    while (this.#names.length < size) this.#names.push(null);
    const aliases = new Map<number, readonly string[]>();
    arranged(this.#aliases).forEach((names, id) => {
      if (names) aliases.set(id, names);
    });
    const parents = layout?.parents ?? integerColumn(size);
    if (!layout) parents.set(this.#parents.subarray(0, size));
    const columns = {
      parents,
      names: arranged(this.#names),
      lengths: numbers(this.#lengths.take(size)),
      supports: numbers(this.#supports.take(size)),
      annotations,
      aliases,
    };
    this.size = 0;
    this.#characters = 0;
    this.#names = [];
    this.#annotations = new Map();
    this.#aliases = [];
    this.#aliasCount = 0;
    return new Tree(columns, properties);
  }

  #addColumn(name: string, type: AnnotationType): GrowingColumn {
    this.#count(name, LIMITS.annotationNameBytes, "An annotation's name");
    if (this.#where && (name === "" || name.includes("\0"))) {
      throw new ParseError("an annotation's name is empty or holds a null character.", this.#where());
    }
    if (this.#annotations.size === LIMITS.annotationsInTree)
      this.#refuse("The tree", LIMITS.annotationsInTree, "annotations");
    const column = { type, mixed: false, values: [], spellings: [] };
    this.#annotations.set(name, column);
    return column;
  }

  #count(text: string, limit: number, what: string): void {
    if (text.length * 3 > limit && Buffer.byteLength(text) > limit) this.#refuse(what, limit, "bytes");
    if (this.#where && !text.isWellFormed()) {
      throw new ParseError(`${what.toLowerCase()} holds half of a Unicode character.`, this.#where());
    }
    this.#characters += text.length;
    if (this.#characters > LIMITS.treeTextCharacters)
      this.#refuse("The text of the tree", LIMITS.treeTextCharacters, "characters");
  }

  #grow(): void {
    if (this.size >= LIMITS.nodesInTree) this.#refuse("The tree", LIMITS.nodesInTree, "nodes");
    const grown = new Int32Array(Math.min(this.size * 2, LIMITS.nodesInTree));
    grown.set(this.#parents);
    this.#parents = grown;
  }

  #refuse(what: string, limit: number, unit: string): never {
    throw new LimitError(what, limit, unit, this.#where?.());
  }
}

/** For each node in preorder, the id that it was added under, and its parent's number in preorder. */
export interface Layout {
  readonly order: Int32Array;
  readonly parents: Int32Array;
}

function spellList(list: readonly (string | number)[], spelling: Spelling | undefined): string {
  return (typeof spelling === "object" ? spelling : list).join();
}

function inOrder<Item>(items: readonly Item[], { order }: Layout): Item[] {
  const arranged = new Array<Item>(order.length);
  for (let id = 0; id < order.length; id++) arranged[id] = items[order[id]];
  return arranged;
}
