import { findAnnotation } from "../../annotate/catalogue.js";
import { colorScale } from "../../draw/colors.js";
import type { Fold } from "../../draw/folds.js";
import { rectangularLayout } from "../../draw/layout.js";
import { paint } from "../../draw/paint.js";
import type { AnnotationValue } from "../../tree/annotations.js";
import { treeFromParents } from "../../tree/construct.js";
import { tips } from "../../tree/traversal.js";
import { readClade } from "../blocks/read-trees.js";
import { catalogueOf } from "../trees/records.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import type { ViewColors, ViewNode } from "./view.js";

/** A fold is coloured by all its tips, so this reads one annotation for the whole clade in view. */
export async function colorView(
  snapshot: TreeSnapshot,
  nodes: readonly ViewNode[],
  annotation: string,
): Promise<ViewColors> {
  const key = findAnnotation(catalogueOf(snapshot.collection), annotation);
  const top = nodes[0].id ?? 0;
  const clade = await readClade(snapshot, { id: top, last: nodes[0].last }, { annotations: [key.name] });
  const stored = clade.columns.annotations.get(key.name)?.values ?? [];

  // The view as a tree, with the tips of each fold directly beneath it.
  const parents: number[] = [];
  const values: (AnnotationValue | undefined)[] = [];
  const places = new Map<number | null, number>();
  const folds = new Map<number, Fold>();
  for (const { id, parent, fold, tips: count } of nodes) {
    const place = parents.push(parents.length === 0 ? -1 : (places.get(parent) ?? 0)) - 1;
    values.push(id === null ? undefined : stored[id - top]);
    if (id !== null) places.set(id, place);
    if (!fold) continue;
    folds.set(place, { tips: count, height: null });
    const clades =
      id === null
        ? clade.children((parent ?? top) - top).filter((child) => !places.has(child + top))
        : [id - top];
    for (const inner of clades) {
      for (const tip of tips(clade, inner)) {
        parents.push(place);
        values.push(stored[tip]);
      }
    }
  }
  const tree = treeFromParents(parents).withColumns({
    annotations: new Map([[key.name, { type: key.type, values }]]),
  });
  const scale = colorScale(
    key,
    values.filter((value) => value !== undefined),
  );
  return paint(tree, rectangularLayout(tree, { folds }), key.name, scale);
}
