import { NameInUseError } from "../../errors.js";
import { type AnnotationSummary, mergeCatalogues } from "../../tree/annotations.js";
import type { Run } from "../neo4j/connection.js";
import type { TaxonRule } from "../trees/documents.js";
import { findCollection } from "../trees/locate.js";
import { catalogueOf } from "../trees/records.js";
import { publishDocuments } from "./documents.js";
import type { StagedCollection } from "./stage-trees.js";
import type { Write } from "./write.js";

export type ImportMode = "create" | "append" | "replace";

export interface Publication {
  readonly staged: StagedCollection;
  readonly name: string;
  readonly mode: ImportMode;
  /** What was staged as its rule, if anything. */
  readonly taxonRule?: TaxonRule | null;
}

/** Brings staged trees into view under a name. What they replace goes to their write, to be swept. */
export async function publishCollection(
  run: Run,
  { id }: Write,
  { staged, name, mode, taxonRule }: Publication,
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
  await publishDocuments(run, { collection, staged: totals.staged }, taxonRule);
  await run("writes/set_label_summary", {
    collection,
    weighted: staged.weighted || target?.weighted === true,
    attributeNames: [...new Set([...(target?.attributeNames ?? []), ...staged.attributeNames])],
  });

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
