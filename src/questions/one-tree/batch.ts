// One question, put to one tree for each of many lists of nodes.

import { setImmediate } from "node:timers/promises";
import { Batched } from "../../batched.js";
import { AmbiguousNameError } from "../../errors.js";
import { exactIds, UNDECIDED } from "../../names/exact.js";
import { describeRef, type LookupOptions } from "../../names/lookup.js";
import type { BlockParts } from "../../store/blocks/block.js";
import type { Repositories } from "../../store/repositories.js";
import type { Groups } from "../../tree/groups.js";
import type { NodeRef } from "../../tree/node.js";
import type { Tree } from "../../tree/tree.js";
import type { Context } from "../context.js";
import { type GroupArguments, gatherGroups } from "../groups.js";
import { loadedSource } from "../sources/memory-source.js";
import { OneTree } from "../sources/one-tree.js";
import { lookupOptions } from "../taxa.js";
import { requireAnnotations } from "./listing.js";

/** The two ways to answer for lists of ids, none of which is empty. They must agree. */
export interface BatchWays<Row> {
  /** What of a stored tree `inMemory` needs, besides names to find the nodes by. */
  readonly parts: BlockParts;
  /** Whether the graph takes round trips for each list, rather than a few for them all. */
  readonly oneByOne?: boolean;
  /** Whether each name must mean one node, and a list that lacks any is not answered. */
  readonly exact?: boolean;
  /** In Cypher. Null if it turns out that reading the tree would be better. */
  stored(store: Repositories, reference: string, lists: readonly number[][]): Promise<readonly Row[] | null>;
  /** Any refusal comes here, before the first answer. */
  inMemory(tree: Tree, lists: readonly number[][]): (ids: number[]) => Row;
}

/** What the graph costs, in the nodes that could be read from blocks meanwhile. Less than `negligible` is not weighed. */
const COST = { ofMember: 100, ofRoundTrips: 15_000, negligible: 50_000 };
/** Answers go out, and other work gets a turn, this often. */
const TURN_MS = 25;

function suitsGraph(
  tree: OneTree,
  lists: number,
  members: number,
  { oneByOne }: BatchWays<unknown>,
): Promise<boolean> {
  const cost = members * COST.ofMember + (oneByOne ? lists * COST.ofRoundTrips : 0);
  return tree.ask({
    stored: async ({ batches }, reference) =>
      cost <= COST.negligible || cost <= (await batches.plan(reference)).nodes,
    inMemory: () => false,
  });
}

/** A tree that has been read, in which names are found without going back to the store. */
function inMemory(asked: OneTree, loaded: Tree): OneTree {
  const { name } = asked;
  const source = loadedSource(name, { tree: loaded.with({ label: name }), origin: name, position: 1 });
  return new OneTree({ ...source, matching: (names) => asked.matching(names) });
}

/** What `make` makes of each group's answer, which is null if the group is left empty. Every name is found first. */
export async function askEach<Row, Made>(
  tree: OneTree,
  groups: Groups,
  { lookup, context, loaded }: { lookup: LookupOptions; context: Context; loaded?: Tree },
  ways: BatchWays<Row>,
  make: (row: Row | null, group: number) => Made,
): Promise<Batched<Made>> {
  const { members } = groups;
  const hasNames = members.some((member) => typeof member === "string");
  const load = (): Promise<Tree> => tree.load({ ...ways.parts, names: hasNames || ways.parts.names });
  const whole =
    loaded ?? ((await suitsGraph(tree, groups.count, groups.memberships, ways)) ? null : await load());
  const sure = whole ? exactIds(whole, members) : new Int32Array(members.length).fill(UNDECIDED);
  const open = new Set(members.filter((_, at) => sure[at] === UNDECIDED));
  // With a name that is sure to be found, skipping all the others is no error.
  if (open.size > 0 && sure.some((id) => id !== UNDECIDED))
    open.add(sure.find((id) => id !== UNDECIDED) as number);
  const matched =
    open.size > 0
      ? await (whole ? inMemory(tree, whole) : tree).idsOf([...open], lookup)
      : new Map<NodeRef, number[]>();
  for (const [ref, ids] of ways.exact ? matched : [])
    if (ids.length > 1) throw new AmbiguousNameError(describeRef(ref), ids, tree.name);
  const lists = Array.from({ length: groups.count }, (_, group) => {
    const own = groups.of(group);
    const list: number[] = [];
    for (let at = 0; at < own.length; at++) {
      const member = own[at];
      if (sure[member] !== UNDECIDED) list.push(sure[member]);
      else for (const id of matched.get(members[member]) ?? []) list.push(id);
    }
    return ways.exact && list.length < own.length ? [] : list;
  });
  const filled = lists.filter((list) => list.length > 0);
  const rows = whole
    ? null
    : await tree.ask({
        stored: (store, reference) => (filled.length > 0 ? ways.stored(store, reference, filled) : []),
        inMemory: () => null,
      });
  let next = 0;
  const answer = rows ? () => rows[next++] : ways.inMemory(whole ?? (await load()), filled);

  async function* batches(): AsyncGenerator<Made[]> {
    for (let done = 0; done < lists.length; await setImmediate()) {
      const batch: Made[] = [];
      for (const end = performance.now() + TURN_MS; done < lists.length && performance.now() < end; done++)
        batch.push(make(lists[done].length > 0 ? answer(lists[done]) : null, done));
      yield batch;
      context.onProgress?.({ task: "Answering", done, total: lists.length, unit: "answers" });
    }
  }
  return new Batched(batches());
}

/** The answer for each of a question's groups. One that is left empty gets `empty`. */
export async function askAboutGroups<Row extends object, Empty extends object>(
  args: GroupArguments & { readonly tree: OneTree; readonly skipMissing?: boolean },
  context: Context,
  ways: BatchWays<Row>,
  empty: Empty,
): Promise<AsyncIterable<{ readonly group: string } & (Row | Empty)>> {
  const { tree } = args;
  let loaded: Tree | undefined;
  const groups = await gatherGroups(args, context, async (column) => {
    const [[name], { ValueGroups }] = await Promise.all([
      requireAnnotations(tree, [column]),
      import("../../annotate/group-by.js"),
    ]);
    const { annotations = [] } = ways.parts;
    loaded = await tree.load({
      ...ways.parts,
      annotations: annotations === "all" ? "all" : [...annotations, name],
    });
    const values = loaded.columns.annotations.get(name)?.values ?? [];
    const byValue = new ValueGroups(name);
    for (let id = 0; id < loaded.size; id++) if (loaded.isTip(id)) byValue.add(id, values[id]);
    return byValue.build(context);
  });
  const lookup = lookupOptions(args.skipMissing, context);
  return askEach(tree, groups, { lookup, context, loaded }, ways, (row, at) => ({
    group: groups.names[at],
    ...(row ?? empty),
  }));
}
