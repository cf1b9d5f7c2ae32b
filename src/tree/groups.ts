import { IntegerList } from "./integer-list.js";
import type { NodeRef } from "./node.js";

/** Named groups of nodes, packed so that there can be millions of members. */
export class Groups {
  constructor(
    readonly names: readonly string[],
    /** Every group's members. Groups may share an entry, and two entries may be the same. */
    readonly members: readonly NodeRef[],
    /** Where each group's run of `entries` starts, and then where the last one ends. */
    private readonly starts: Int32Array,
    private readonly entries: Int32Array,
  ) {}

  get count(): number {
    return this.starts.length - 1;
  }

  /** The sizes of the groups together. */
  get memberships(): number {
    return this.entries.length;
  }

  /** The places in `members` of a group's own. */
  of(group: number): Int32Array {
    return this.entries.subarray(this.starts[group], this.starts[group + 1]);
  }
}

/** Gathers groups in any order of members. The groups keep the order in which they were first named. */
export class GroupsBuilder {
  readonly #numbers = new Map<string, number>();
  readonly #members: NodeRef[] = [];
  readonly #owners = new IntegerList();
  readonly #entries = new IntegerList();

  group(name: string): number {
    let group = this.#numbers.get(name);
    if (group === undefined) {
      group = this.#numbers.size;
      this.#numbers.set(name, group);
    }
    return group;
  }

  member(node: NodeRef): number {
    return this.#members.push(node) - 1;
  }

  join(group: number, member: number): void {
    this.#owners.push(group);
    this.#entries.push(member);
  }

  build(): Groups {
    const starts = new Int32Array(this.#numbers.size + 1);
    const [owners, given] = [this.#owners.items, this.#entries.items];
    for (let at = 0; at < owners.length; at++) starts[owners[at] + 1]++;
    for (let group = 1; group < starts.length; group++) starts[group] += starts[group - 1];
    const next = starts.slice();
    const entries = new Int32Array(given.length);
    for (let at = 0; at < entries.length; at++) entries[next[owners[at]]++] = given[at];
    return new Groups([...this.#numbers.keys()], this.#members, starts, entries);
  }
}

/** Groups without names, each of which is the next so many nodes. */
export function inRunsOf(size: number, nodes: readonly NodeRef[]): Groups {
  const starts = Int32Array.from({ length: nodes.length / size + 1 }, (_, group) => group * size);
  return new Groups([], nodes, starts, Int32Array.from(nodes.keys()));
}

export function groupsOf(lists: Iterable<readonly [string, Iterable<NodeRef>]>): Groups {
  const builder = new GroupsBuilder();
  for (const [name, nodes] of lists) {
    const group = builder.group(name);
    for (const node of nodes) builder.join(group, builder.member(node));
  }
  return builder.build();
}
