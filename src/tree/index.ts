export {
  type AnnotationKey,
  type AnnotationSummary,
  type AnnotationType,
  type AnnotationValue,
  type AnnotationValues,
  annotationKey,
} from "./annotations.js";
export { type LookupOptions, lookUpNode, lookUpNodes } from "./lookup.js";
export { type Monophyly, type MonophylyOptions, monophyly } from "./monophyly.js";
export type { NodeDetails, NodeRef, TreeNode } from "./node.js";
export { distance, mrca, type PathLength } from "./paths.js";
export { summarizeTree, type TreeSummary } from "./summary.js";
export { type Taxon, tipsMatching } from "./taxa.js";
export { ancestors, levelOrder, postorder, preorder, type TraversalOrder, tips } from "./traversal.js";
export { type Provenance, Tree, type TreeProperties } from "./tree.js";
