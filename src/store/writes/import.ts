import { NameInUseError } from "../../errors.js";
import type { Trees } from "../../formats/tree-writer.js";
import { type AnnotationSummary, mergeCatalogues } from "../../tree/annotations.js";
import type { Context } from "../context.js";
import type { Run } from "../neo4j/connection.js";
import { checkCollectionName } from "../references.js";
import { findCollection } from "../trees/locate.js";
import { catalogueOf } from "../trees/records.js";
import { type StagedCollection, stageTrees } from "./stage-trees.js";
import { type Write, withWrite } from "./write.js";

export type ImportMode = "create" | "append" | "replace";

/** The totals of one import. */
export interface ImportResult {
  readonly name: string;
  readonly trees: number;
  readonly nodes: number;
  readonly tips: number;
}

export async function importTrees(
  context: Context,
  name: string,
  source: Trees,
  mode: ImportMode,
): Promise<ImportResult> {
  checkCollectionName(name);
  // Publishing checks again. This check only saves the wait.
  const { connection } = context;
  if (mode === "create" && (await findCollection(connection.read.bind(connection), name)))
    throw new NameInUseError(name);
  return withWrite(context, async (write) => {
    const staged = await stageTrees(context, write, source);
    await write.publish((run) => publishCollection(run, write, staged, name, mode));
    return { name, trees: staged.trees, nodes: staged.nodes, tips: staged.tips };
  });
}

/** Brings staged trees into view under a name. What they replace goes to their write, to be swept. */
export async function publishCollection(
  run: Run,
  { id }: Write,
  staged: StagedCollection,
  name: string,
  mode: ImportMode,
): Promise<void> {
  const existing = await findCollection(run, name);
  if (existing && mode === "create") throw new NameInUseError(name);
  const write = BigInt(id);
  const target = mode === "append" ? existing : null;
  const collection = BigInt((target ?? staged).id);
  const totals = {
    staged: BigInt(staged.id),
    trees: BigInt(staged.trees),
    nodes: BigInt(staged.nodes),
    tips: BigInt(staged.tips),
    blocks: BigInt(staged.blocks),
  };
  if (target) {
    await run("import/append", { ...totals, collection });
  } else {
    if (existing) await run("trees/unpublish", { collection: BigInt(existing.id), write });
    await run("import/publish", { ...totals, name });
  }

  const before = [...(target ? catalogueOf(target) : []), ...staged.catalogue];
  const catalogue = mergeCatalogues(before);
  await setCatalogue(run, collection, catalogue, staged.widestValue);
  const widened = catalogue.filter(
    ({ name, type }) =>
      staged.mixed.has(name) || before.some((entry) => entry.name === name && entry.type !== type),
  );
  if (widened.length === 0) return;
  const wanted = widened.map(({ name, type }) => [name, type]);
  await run("import/mark_widened", { collection, write, names: widened.map(({ name }) => name), wanted });
}

export async function setCatalogue(
  run: Run,
  collection: bigint,
  catalogue: readonly AnnotationSummary[],
  widestValue: number,
): Promise<void> {
  await run("writes/set_catalogue", {
    collection,
    widestValue: BigInt(widestValue),
    names: catalogue.map(({ name }) => name),
    types: catalogue.map(({ type }) => type),
    counts: catalogue.map(({ count }) => count),
  });
}
