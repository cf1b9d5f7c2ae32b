import type { Tree } from "./tree.js";

export interface NamedClade {
  readonly id: number;
  readonly name: string;
}

/** The internal nodes that have a name, from one id up to another. */
export function namedClades(tree: Tree, from = 0, to = tree.size): NamedClade[] {
  const clades: NamedClade[] = [];
  for (let id = from; id < to; id++) {
    const name = tree.name(id);
    if (name !== null && !tree.isTip(id)) clades.push({ id, name });
  }
  return clades;
}
