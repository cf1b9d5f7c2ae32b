import { ConcurrentChangeError, InputError, NotFoundError } from "../../errors.js";
import { NearMatches } from "../../tree/suggestions.js";
import type { Context } from "../context.js";
import type { Run } from "../neo4j/connection.js";
import { parseReference } from "../references.js";
import type { CollectionRecord, Selection, StoredTree } from "./records.js";

const MOST_REMEMBERED = 1000;

export async function listCollections({ connection }: Context): Promise<CollectionRecord[]> {
  const rows = await connection.read<{ collection: CollectionRecord }>("trees/collections");
  return rows.map(({ collection }) => collection);
}

export async function findCollection(run: Run, name: string): Promise<CollectionRecord | null> {
  const [found] = await run<Selection>("trees/locate", { name, position: 0n });
  return found?.collection ?? null;
}

/** For a write that was worked out from what a collection held. */
export async function requireUnchanged(
  run: Run,
  { id, name, revision, trees }: CollectionRecord,
): Promise<void> {
  const now = await findCollection(run, name);
  if (now?.id !== id || now.revision !== revision || now.trees !== trees) {
    throw new ConcurrentChangeError(`"${name}" was changed by another writer meanwhile. Try again.`);
  }
}

/** What `NAME` or `NAME/3` refers to now. */
export async function locateTrees(context: Context, reference: string): Promise<Selection> {
  const { position } = parseReference(reference);
  const { collection, tree } = await locate(context, reference);
  return { collection, tree: position === null ? null : tree };
}

/** The one tree that a reference means, from memory where possible. */
export async function locateTree(context: Context, reference: string): Promise<StoredTree> {
  const known = context.located.get(reference);
  if (known) return known;
  const found = await locate(context, reference);
  const { name, trees, stale } = found.collection;
  if (trees > 1 && parseReference(reference).position === null) {
    throw new InputError(`"${name}" holds ${trees} trees. Say which: ${name}/1 to ${name}/${trees}.`);
  }
  if (context.located.size >= MOST_REMEMBERED) context.located.clear();
  if (!stale) context.located.set(reference, found);
  return found;
}

async function locate(context: Context, reference: string): Promise<StoredTree> {
  const { name, position } = parseReference(reference);
  const [found] = await context.connection.read<Selection>("trees/locate", {
    name,
    position: BigInt(position ?? 1),
  });
  if (!found) throw await noSuchCollection(context, name);
  const { collection, tree } = found;
  if (tree && tree.position <= collection.trees) return { collection, tree };
  const held = collection.trees === 1 ? "one tree" : `trees 1 to ${collection.trees}`;
  throw new NotFoundError(`There is no tree ${name}/${position ?? 1}: "${name}" holds ${held}.`);
}

export async function noSuchCollection(context: Context, name: string): Promise<NotFoundError> {
  const names = (await listCollections(context)).map((collection) => collection.name);
  const [{ suggestions }] = new NearMatches([name]).consider(names).result();
  const advice =
    suggestions.length > 0
      ? `Did you mean ${suggestions.join(" or ")}?`
      : '"phylostore list" shows what is stored.';
  return new NotFoundError(`There is no collection named "${name}". ${advice}`);
}
