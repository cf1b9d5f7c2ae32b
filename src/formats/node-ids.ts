import { LimitError, type Position } from "../errors.js";
import { LIMITS } from "../limits.js";

/** A map from a file's own ids to our numbers, which names the limit rather than overflow. */
export class NodeIds<Key> extends Map<Key, number> {
  readonly #where: (() => Position) | undefined;

  constructor(where?: () => Position) {
    super();
    this.#where = where;
  }

  override set(key: Key, id: number): this {
    if (this.size < LIMITS.nodesWithIds) return super.set(key, id);
    throw new LimitError("The file", LIMITS.nodesWithIds, "nodes or taxa with ids", this.#where?.());
  }
}
