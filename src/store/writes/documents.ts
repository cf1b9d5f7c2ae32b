import { LimitError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { Context } from "../context.js";
import type { Run } from "../neo4j/connection.js";
import { checkCollectionName } from "../references.js";
import { type Documents, documentParts, type TaxonRule } from "../trees/documents.js";
import { requireCollection } from "../trees/locate.js";
import { type Write, withWrite } from "./write.js";

/** Gives documents to a staged collection, which must be committed. */
export async function stageDocuments(
  write: Write,
  collection: number,
  documents: Partial<Documents>,
): Promise<void> {
  for (const [name, value] of Object.entries(documents)) {
    if (value === null || value === undefined) continue;
    let part = 0n;
    for (const data of documentParts(value)) {
      const place = { collection: BigInt(collection), name, part: part++ };
      await write.stage("documents/stage", { ...place, data, bytes: BigInt(data.length) });
    }
  }
}

/** Makes staged documents those of a collection in view. Its rule stays as it is if `taxonRule` is undefined. */
export async function publishDocuments(
  run: Run,
  ids: { readonly collection: bigint; readonly staged: bigint },
  taxonRule: TaxonRule | null | undefined,
): Promise<void> {
  const replaced = taxonRule === undefined ? [] : ["taxonRule"];
  if (ids.collection !== ids.staged) await run("documents/move", { ...ids, replaced });
  if (taxonRule !== undefined)
    await run("writes/revise", {
      collection: ids.collection,
      properties: { hasTaxonRule: taxonRule !== null },
    });
}

export async function setTaxonRule(
  context: Context,
  name: string,
  taxonRule: TaxonRule | null,
): Promise<void> {
  checkCollectionName(name);
  checkRuleSize(taxonRule);
  await withWrite(context, async (write) => {
    const staged = BigInt(write.id);
    await write.stage("import/stage_collection", { collection: staged, created: null });
    await write.settle();
    await stageDocuments(write, write.id, { taxonRule });
    await write.publish(async (run) => {
      const { id } = await requireCollection(run, name);
      await publishDocuments(run, { collection: BigInt(id), staged }, taxonRule);
    });
  });
}

export function checkRuleSize(rule: TaxonRule | null | undefined): void {
  const characters =
    rule && "map" in rule && rule.map?.reduce((sum, [tip, taxon]) => sum + tip.length + taxon.length + 8, 0);
  if (characters && characters > LIMITS.tableCharacters)
    throw new LimitError("The rule for taxa", LIMITS.tableCharacters, "characters");
}
