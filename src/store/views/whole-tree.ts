import { findAnnotation } from "../../annotate/catalogue.js";
import type { Tree } from "../../tree/tree.js";
import { AGE_ANNOTATIONS } from "../../view/time.js";
import { readClade, rootSpan } from "../blocks/read-trees.js";
import type { Context } from "../context.js";
import { catalogueOf } from "../trees/records.js";
import type { TreeSnapshot } from "../trees/snapshot.js";
import { isReadWhole } from "./outline.js";

const MOST_ANNOTATIONS_KEPT = 12;

/** For each open store, the large tree that was last read whole. */
const kept = new WeakMap<Context["located"], { readonly version: string; readonly tree: Tree }>();

/** A tree with its names, lengths and supports, and with at least the given annotations. */
export async function wholeTree(snapshot: TreeSnapshot, wanted: readonly string[]): Promise<Tree> {
  const { collection, context } = snapshot;
  const catalogue = catalogueOf(collection);
  const annotations = [
    ...wanted.map((name) => findAnnotation(catalogue, name).name),
    ...["supports", ...AGE_ANNOTATIONS].filter((name) => collection.annotationNames.includes(name)),
  ];
  const whole = rootSpan(snapshot);
  const version = `${snapshot.tree.id}.${collection.revision}`;
  const earlier = kept.get(context.located);
  let tree: Tree;
  if (earlier?.version === version) {
    const held = earlier.tree.columns.annotations;
    const lacking = annotations.filter((name) => !held.has(name));
    if (lacking.length === 0) return earlier.tree;
    const added = (await readClade(snapshot, whole, { annotations: lacking })).columns.annotations;
    const spared = [...held].filter(
      ([name]) => held.size < MOST_ANNOTATIONS_KEPT || annotations.includes(name),
    );
    tree = earlier.tree.withColumns({ annotations: new Map([...spared, ...added]) });
  } else tree = await readClade(snapshot, whole, { names: true, lengths: true, supports: true, annotations });
  if (!isReadWhole(whole)) kept.set(context.located, { version, tree });
  return tree;
}
