import { advise, type Listener } from "../../advice.js";
import { plural } from "../../counting.js";
import { ConcurrentChangeError, InputError, NameInUseError, UsageError } from "../../errors.js";
import type { Trees } from "../../formats/tree-writer.js";
import type { Context } from "../context.js";
import { checkCollectionName } from "../references.js";
import { type ImportedFile, readImportedFiles, type TaxonRule } from "../trees/documents.js";
import { findCollection, lookUpCollection } from "../trees/locate.js";
import type { CollectionRecord } from "../trees/records.js";
import { retryOnChange, Snapshot } from "../trees/snapshot.js";
import { checkRuleSize, setTaxonRule, stageDocuments } from "./documents.js";
import { type ImportMode, type Publication, publishCollection } from "./publish-collection.js";
import { HeldFiles, type SeenFile, trackFiles } from "./repeated-files.js";
import { stageTrees } from "./stage-trees.js";
import { type Write, withWrite } from "./write.js";

export type { ImportMode };

export interface ImportOptions {
  /** What to do when the name is taken: refuse (the default), add to the collection, or take its place. */
  readonly mode?: ImportMode;
  /** Pass over each file that the collection holds already: one of the same name, read as the same trees. */
  readonly skipExisting?: boolean;
  /** The rule for the collection to keep. An append leaves its rule as it is, unless this gives another, or null. */
  readonly taxonRule?: TaxonRule | null;
  /** Told of files that are passed over. The store's `onNotice` by default. */
  readonly onNote?: Listener;
  /** Told of files that an append repeats. The store's `onNotice` by default. */
  readonly onWarning?: Listener;
}

/** The totals of one import. */
export interface ImportResult {
  readonly name: string;
  readonly trees: number;
  readonly nodes: number;
  readonly tips: number;
}

const FILES_NAMED = 5;

/** What was stored under a name at one moment. */
interface Holdings {
  readonly collection: CollectionRecord | null;
  readonly files: readonly ImportedFile[];
}

export async function importTrees(
  context: Context,
  name: string,
  source: Trees,
  options: ImportOptions,
): Promise<ImportResult> {
  checkCollectionName(name);
  const { mode = "create", skipExisting = false, taxonRule } = options;
  if (skipExisting && mode === "replace")
    throw new UsageError(
      "An import that replaces a collection keeps none of its files, so it can skip none.",
    );
  checkRuleSize(taxonRule);
  const { onNote = context.notify, onWarning = context.notify } = options;
  // Publishing checks again. This check only saves the wait.
  if (mode === "create" && !skipExisting && (await lookUpCollection(context, name)))
    throw new NameInUseError(name);
  const before =
    skipExisting || mode === "append" ? await readHoldings(context, name) : { collection: null, files: [] };

  const seen: SeenFile[] = [];
  const stored = await withWrite(context, async (write) => {
    const trees = trackFiles(source, new HeldFiles(skipExisting ? before.files : []), seen);
    const staged = await stageTrees(context, write, trees);
    if (seen.length === 0) throw new InputError("There is no tree to store.");
    if (staged.trees === 0) return null;
    const files = seen
      .filter(({ skipped }) => !skipped)
      .map(({ file, trees, checksum }) => ({ file, trees, checksum }));
    await stageDocuments(write, staged.id, { files, taxonRule });
    const publication = { staged, name, mode, taxonRule };
    if (skipExisting)
      return (await publishUnlessHeld(context, write, publication, before, seen)) ? staged : null;
    await write.publish((run) => publishCollection(run, write, publication));
    return staged;
  });
  if (!stored && taxonRule !== undefined) await setTaxonRule(context, name, taxonRule);

  const skipped = seen.filter((file) => file.skipped || !stored);
  if (skipped.length > 0)
    onNote(`Passed over what "${name}" holds already: ${listFiles(skipped.map(describeFile))}.`);
  if (stored) warnOfRepeats(name, new HeldFiles(before.files), seen, onWarning);
  return { name, trees: stored?.trees ?? 0, nodes: stored?.nodes ?? 0, tips: stored?.tips ?? 0 };
}

function readHoldings(context: Context, name: string): Promise<Holdings> {
  return retryOnChange(async () => {
    const collection = await lookUpCollection(context, name);
    const files = collection
      ? await readImportedFiles(new Snapshot(context, { collection, tree: null }))
      : [];
    return { collection, files };
  });
}

/** A step that was given up for lost may land while its second run is under way. False says that it has. */
async function publishUnlessHeld(
  context: Context,
  write: Write,
  publication: Publication,
  before: Holdings,
  seen: readonly SeenFile[],
): Promise<boolean> {
  const { name } = publication;
  const overtaken = new ConcurrentChangeError(
    `"${name}" gained or lost some of these files meanwhile. Nothing was stored. Try again.`,
  );
  for (let { collection } = before; ; ) {
    try {
      await write.publish(async (run) => {
        const now = await findCollection(run, name);
        if (now?.id !== collection?.id || now?.trees !== collection?.trees) throw overtaken;
        await publishCollection(run, write, publication);
      });
      return true;
    } catch (error) {
      if (error !== overtaken) throw error;
    }
    const now = await readHoldings(context, name);
    const held = new HeldFiles(now.files);
    const matches = seen.map((file) => held.match(file));
    if (matches.every(Boolean)) return false;
    if (seen.some(({ skipped }, index) => skipped !== matches[index])) throw overtaken;
    collection = now.collection;
  }
}

function warnOfRepeats(name: string, held: HeldFiles, seen: readonly SeenFile[], onWarning: Listener): void {
  const repeated: string[] = [];
  const copies: string[] = [];
  for (const file of seen) {
    const [isHeld, alike] = [held.match(file), held.alike(file)];
    if (file.skipped || file.file === null) continue;
    if (isHeld) repeated.push(describeFile(file));
    else if (alike) copies.push(`${file.file} (as ${alike.file})`);
  }
  if (repeated.length > 0) {
    advise(onWarning, `"${name}" already held ${listFiles(repeated)}, and now has those trees again.`, {
      option: "skipExisting",
      effect: "passes over such files",
    });
  }
  if (copies.length > 0)
    onWarning(
      `"${name}" already held the same trees from another file, and now has both: ${listFiles(copies)}.`,
    );
}

function describeFile({ file, trees }: ImportedFile): string {
  return file === null ? plural(trees, "tree") : `${file} (${plural(trees, "tree")})`;
}

function listFiles(files: readonly string[]): string {
  const named = files.slice(0, FILES_NAMED).join(", ");
  return files.length > FILES_NAMED
    ? `${named} and ${plural(files.length - FILES_NAMED, "more file")}`
    : named;
}
