import { type Groups, GroupsBuilder } from "../../tree/groups.js";
import { IntegerList } from "../../tree/integer-list.js";
import { parseTextCell } from "../tables/cell-values.js";
import { nodeInCell } from "../tables/read-groups.js";

export type Axis = "rows" | "columns";

/** A table of counts, of which only the places of those above 0 are kept. */
export class Presences {
  readonly rows: string[] = [];
  readonly columns: string[] = [];
  /** Where the taxa are, if the format or a heading says. */
  taxaIn: Axis | null = null;
  readonly #places = { rows: new IntegerList(), columns: new IntegerList() };

  add(row: number, column: number): void {
    this.#places.rows.push(row);
    this.#places.columns.push(column);
  }

  /** A group for each sample. A taxon that is in no sample is in no group, so the tree need not have it. */
  asGroups(taxaIn: Axis): Groups {
    const samplesIn = taxaIn === "rows" ? "columns" : "rows";
    const builder = new GroupsBuilder();
    const groups = this[samplesIn].map((name) => builder.group(parseTextCell(name)));
    const members = new Int32Array(this[taxaIn].length).fill(-1);
    const [taxa, samples] = [this.#places[taxaIn].items, this.#places[samplesIn].items];
    for (let at = 0; at < taxa.length; at++) {
      if (members[taxa[at]] < 0) members[taxa[at]] = builder.member(nodeInCell(this[taxaIn][taxa[at]]));
      builder.join(groups[samples[at]], members[taxa[at]]);
    }
    return builder.build();
  }
}
