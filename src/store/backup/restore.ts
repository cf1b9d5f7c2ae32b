import { NameInUseError } from "../../errors.js";
import { PreorderBuilder } from "../../tree/builder.js";
import type { Tree } from "../../tree/tree.js";
import type { Context } from "../context.js";
import { checkCollectionName } from "../references.js";
import { listCollections } from "../trees/locate.js";
import { publishCollection } from "../writes/import.js";
import { type StagedCollection, stageTrees } from "../writes/stage-trees.js";
import { withWrite } from "../writes/write.js";
import { type BackupSummary, decodeNodes, type Entry } from "./format.js";
import { damaged, readEntries } from "./lines.js";

export interface RestoreOptions {
  /** Take the place of stored collections that have the same names. Without this they are an error. */
  readonly replace?: boolean;
}

type Kind = "collection" | "tree" | "nodes" | "end";
type Content<Wanted extends Kind> = Extract<Entry, Record<Wanted, unknown>>[Wanted];

/** The entries of a backup, each of which must be of the kind that its place calls for. */
class Entries {
  readonly #file: string;
  readonly #entries: AsyncGenerator<Entry>;

  constructor(file: string) {
    this.#file = file;
    this.#entries = readEntries(file);
  }

  async next(): Promise<Entry> {
    const { done, value } = await this.#entries.next();
    if (done) throw damaged(this.#file, "it is cut short");
    return value;
  }

  async take<Wanted extends Kind>(kind: Wanted, entry?: Entry): Promise<Content<Wanted>> {
    const found = entry ?? (await this.next());
    if (!(kind in found)) throw damaged(this.#file, `an entry of the kind "${kind}" is missing`);
    return (found as Extract<Entry, Record<Wanted, unknown>>)[kind];
  }

  async *trees(count: number): AsyncGenerator<Tree> {
    const builder = new PreorderBuilder();
    for (let index = 0; index < count; index++) {
      const properties = await this.take("tree");
      while (builder.size < properties.size) decodeNodes(await this.take("nodes"), builder);
      yield builder.build(properties);
    }
  }

  /** Reading on to the end makes gzip check its own checksum. */
  async requireEnd(): Promise<void> {
    if (!(await this.#entries.next()).done) throw damaged(this.#file, "it goes on after its end");
  }

  close(): void {
    this.#entries.return(undefined).catch(() => {});
  }
}

/** Stages every collection, and publishes them together once the whole file has passed its checks. */
export function restore(
  context: Context,
  file: string,
  { replace = false }: RestoreOptions,
): Promise<BackupSummary> {
  const entries = new Entries(file);
  return withWrite(context, async (write) => {
    const taken = replace ? [] : (await listCollections(context)).map(({ name }) => name);
    const staged = new Map<string, StagedCollection>();
    let entry = await entries.next();
    for (; "collection" in entry; entry = await entries.next()) {
      const { name, created, trees, annotations } = entry.collection;
      checkCollectionName(name);
      if (taken.includes(name)) throw new NameInUseError(name);
      const collection = await stageTrees(context, write, entries.trees(trees), {
        id: await write.reserveIds(),
        created,
      });
      const catalogue = collection.catalogue.toSorted(
        (a, b) => annotations.indexOf(a.name) - annotations.indexOf(b.name),
      );
      staged.set(name, { ...collection, catalogue });
    }
    const summary = await entries.take("end", entry);
    await entries.requireEnd();
    await write.publish(async (run) => {
      for (const [name, collection] of staged)
        await publishCollection(run, write, collection, name, replace ? "replace" : "create");
    });
    return summary;
  }).finally(() => entries.close());
}
