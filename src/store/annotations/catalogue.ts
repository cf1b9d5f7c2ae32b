import { type AnnotationSummary, mergeCatalogues } from "../../tree/annotations.js";
import { readStoredTrees } from "../blocks/read-trees.js";
import { catalogueOf } from "../trees/records.js";
import type { Snapshot } from "../trees/snapshot.js";

/** The annotations of the selected trees, or those of them that are named. One tree of many has to be counted. */
export async function selectedCatalogue(
  snapshot: Snapshot,
  names?: readonly string[],
): Promise<AnnotationSummary[]> {
  const whole = catalogueOf(snapshot.collection).filter(({ name }) => names?.includes(name) ?? true);
  if (!snapshot.tree || snapshot.collection.trees === 1 || whole.length === 0) return whole;
  const catalogues: AnnotationSummary[][] = [];
  for await (const tree of readStoredTrees(snapshot, { annotations: whole.map(({ name }) => name) }))
    catalogues.push(tree.catalogue());
  return mergeCatalogues(catalogues.flat());
}
