import { InputError } from "../errors.js";
import { ANNOTATION_TYPES, type AnnotationValue, isValueOfType } from "./annotations.js";
import { PreorderBuilder } from "./builder.js";
import { toPreorder } from "./reorder.js";
import type { Tree, TreeProperties } from "./tree.js";

/** What a node may be given. A `TreeNode` will do. */
export interface NewNode {
  readonly name?: string | null;
  readonly length?: number | null;
  readonly support?: number | null;
  readonly annotations?: Readonly<Record<string, AnnotationValue>>;
}

export interface NestedNode extends NewNode {
  readonly children?: readonly NestedNode[];
}

/** A tree from nested objects. An object that is used twice is copied; one within itself is an error. */
export function buildTree(root: NestedNode, properties: Partial<TreeProperties> = {}): Tree {
  const builder = new PreorderBuilder();
  const path = [{ node: root, id: addNode(builder, -1, root), next: 0 }];
  const onPath = new Set([root]);
  while (path.length > 0) {
    const top = path[path.length - 1];
    const child = top.node.children?.[top.next++];
    if (child === undefined) {
      onPath.delete(top.node);
      path.pop();
    } else if (onPath.has(child)) {
      throw new InputError(`${child.name ?? "A node"} is its own descendant, and a tree can have no cycle.`);
    } else {
      onPath.add(child);
      path.push({ node: child, id: addNode(builder, top.id, child), next: 0 });
    }
  }
  return builder.build(properties);
}

/**
 * A tree from the index of each node's parent, in any order. The root's parent is null, -1 or itself.
 * Siblings keep their order, and the nodes are numbered afresh in preorder.
 */
export function treeFromParents(
  parents: ArrayLike<number | null>,
  nodes: readonly NewNode[] = [],
  properties: Partial<TreeProperties> = {},
): Tree {
  const links = Array.from(parents, (parent, index) => (parent === null || parent === index ? -1 : parent));
  const stray = links.findIndex(
    (parent) => !Number.isInteger(parent) || parent < -1 || parent >= links.length,
  );
  if (stray >= 0) {
    throw new InputError(
      `The parent of node ${stray} is ${links[stray]}, but nodes run from 0 to ${links.length - 1}.`,
    );
  }
  if (links.length === 0 || (nodes.length > 0 && nodes.length !== links.length)) {
    throw new InputError(`A tree needs a parent for each node, not ${links.length} for ${nodes.length}.`);
  }
  const root = links.indexOf(-1);
  if (root !== links.lastIndexOf(-1)) {
    throw new InputError(
      `Nodes ${root} and ${links.lastIndexOf(-1)} both lack a parent, and a tree has one root.`,
    );
  }
  const sorted = root < 0 ? { order: [], parents: [] } : toPreorder(links, root);
  if (sorted.order.length < links.length) {
    const reached = new Set(sorted.order);
    let node = links.findIndex((_, index) => !reached.has(index));
    for (let step = 0; step < links.length; step++) node = links[node];
    throw new InputError(`Node ${node} is its own ancestor, and a tree can have no cycle.`);
  }
  const builder = new PreorderBuilder();
  for (const [id, index] of sorted.order.entries()) addNode(builder, sorted.parents[id], nodes[index] ?? {});
  return builder.build(properties);
}

function addNode(builder: PreorderBuilder, parent: number, values: NewNode): number {
  const { name = null, length = null, support = null, annotations = {} } = values;
  const id = builder.add(parent);
  const refuse = (what: string, value: unknown): never => {
    throw new InputError(`${String(value)} cannot be the ${what} of ${name ?? `node @${id}`}.`);
  };
  if (length !== null && !Number.isFinite(length)) refuse("length", length);
  if (support !== null && !Number.isFinite(support)) refuse("support", support);
  builder.setName(id, name);
  builder.setLength(id, length);
  builder.setSupport(id, support);
  for (const [key, value] of Object.entries(annotations)) {
    if (!ANNOTATION_TYPES.some((type) => isValueOfType(value, type))) refuse(`annotation "${key}"`, value);
    builder.annotate(id, key, typeof value === "object" ? value.slice() : value);
  }
  return id;
}
