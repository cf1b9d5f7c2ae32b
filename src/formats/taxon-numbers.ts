import { NodeIds } from "./node-ids.js";

/** Numbers the names of tips from 1, for the formats that list their taxa before their trees. */
export class TaxonNumbers {
  readonly all = new NodeIds<string>();

  of(name: string): number {
    return this.all.get(name) ?? this.all.set(name, this.all.size + 1).size;
  }
}
