import { ConcurrentChangeError, DatabaseError, InputError } from "../../errors.js";
import type { Context } from "../context.js";
import type { Parameters } from "../neo4j/connection.js";
import type { Query } from "../neo4j/queries.js";
import { locateTree, locateTrees } from "./locate.js";
import type { CollectionRecord, Selection, StoredTree } from "./records.js";

const ATTEMPTS = 5;

type State = readonly [revision: number, trees: number] | null;

/**
 * A collection as it was when it was located. Neo4j isolates no read from other commits, so every query ends by
 * reading the collection's revision, and an answer counts only if that has not moved.
 */
export class Snapshot<Selected extends Selection = Selection> {
  readonly context: Context;
  readonly collection: CollectionRecord;
  readonly tree: Selected["tree"];
  #confirmed = false;

  constructor(context: Context, { collection, tree }: Selected) {
    this.context = context;
    this.collection = collection;
    this.tree = tree;
  }

  /** Runs a query of one row that ends in `<<collection_state>>`. It is given $collection, $tree and $annotated. */
  async ask<Row>(query: Query, parameters: Parameters = {}): Promise<Row> {
    const [row] = await this.context.connection.read<Row & { state: State }>(query, {
      collection: BigInt(this.collection.id),
      tree: this.tree && BigInt(this.tree.id),
      annotated: this.collection.annotationNames.length > 0,
      ...parameters,
    });
    if (!row) throw await this.damage();
    this.#check(row.state);
    return row;
  }

  /** Makes sure that what was located is current, if no query has shown it yet. */
  async confirm(): Promise<void> {
    if (!this.#confirmed) await this.ask("trees/state");
  }

  /** For a reader that wants the trees as they were counted, whatever has been appended since. */
  allowingAppends(): this {
    this.#confirmed = true;
    return this;
  }

  async confirmNoAppend(): Promise<void> {
    this.#confirmed = false;
    await this.confirm();
  }

  /** The error for a part that should be there and is not, unless a concurrent change explains it. */
  async damage(): Promise<DatabaseError> {
    await this.ask("trees/state");
    const { name } = this.collection;
    return new DatabaseError(
      `Part of "${name}" is missing from the database. Run "phylostore db verify ${name}".`,
      "damage",
    );
  }

  #check(state: State): void {
    const { name, revision, trees } = this.collection;
    // Once reading is under way, an append behind it does no harm.
    if (state?.[0] !== revision || (!this.#confirmed && state[1] !== trees)) {
      for (const [reference, { collection }] of this.context.located) {
        if (collection.id === this.collection.id) this.context.located.delete(reference);
      }
      throw new ConcurrentChangeError(`"${name}" was changed or deleted while it was being read. Try again.`);
    }
    this.#confirmed = true;
  }
}

export type TreeSnapshot = Snapshot<StoredTree>;

export async function snapshotOfTree(context: Context, reference: string): Promise<TreeSnapshot> {
  return new Snapshot(context, await locateTree(context, reference));
}

export async function snapshotOfTrees(context: Context, reference: string): Promise<Snapshot> {
  return new Snapshot(context, await locateTrees(context, reference));
}

/** Starts the work afresh if a writer gets in. */
export async function retryOnChange<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof ConcurrentChangeError) || attempt === ATTEMPTS) throw error;
    }
  }
}

/** Answers a question about one tree from one state of it. */
export function askTree<Result>(
  context: Context,
  reference: string,
  question: (snapshot: TreeSnapshot) => Promise<Result>,
): Promise<Result> {
  return retryOnChange(async () => {
    const snapshot = await snapshotOfTree(context, reference);
    try {
      const result = await question(snapshot);
      await snapshot.confirm();
      return result;
    } catch (error) {
      // A refusal, too, may rest on what was remembered.
      if (error instanceof InputError) await snapshot.confirm();
      throw error;
    }
  });
}

/** Starts a stream afresh if a writer gets in before its first item. Later, the stream ends in an error. */
export async function* retryStream<Item>(open: () => AsyncGenerator<Item>): AsyncGenerator<Item> {
  const { items, first } = await retryOnChange(async () => {
    const items = open();
    return { items, first: await items.next() };
  });
  try {
    if (first.done) return;
    yield first.value;
    yield* items;
  } finally {
    await items.return(undefined);
  }
}
