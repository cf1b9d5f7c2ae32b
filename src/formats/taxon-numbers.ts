import { LimitError } from "../errors.js";
import { LIMITS } from "../limits.js";

/** Numbers the names of tips from 1, for the formats that list their taxa before their trees. */
export class TaxonNumbers {
  readonly all = new Map<string, number>();

  of(name: string): number {
    const known = this.all.get(name);
    if (known !== undefined) return known;
    if (this.all.size === LIMITS.nodesWithIds) {
      throw new LimitError("This format's list of taxa", LIMITS.nodesWithIds, "names");
    }
    return this.all.set(name, this.all.size + 1).size;
  }
}
