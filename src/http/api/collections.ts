import { type Question, question } from "../question.js";
import { PAGE, pageOf, stretchFor } from "./paging.js";
import { TREE, TREES } from "./parameters.js";
import { COLLECTION_LIST, TREE_INFO, TREE_LIST } from "./shapes.js";
import { FORMAT, sendTrees, TREES_ANSWER } from "./tree-replies.js";

export const COLLECTIONS: readonly Question[] = [
  question({
    name: "collections",
    summary: "The stored collections",
    parameters: PAGE,
    answer: COLLECTION_LIST,
    respond: async (page, asking) => pageOf(await asking.store.trees.collections(), page, asking),
  }),
  question({
    name: "list",
    summary: "The trees of a collection",
    parameters: { trees: TREES, ...PAGE },
    answer: TREE_LIST,
    respond: ({ trees, ...page }, asking) =>
      pageOf(asking.store.trees.list(trees, stretchFor(page)), page, asking, page.offset),
  }),
  question({
    name: "info",
    summary: "The size, shape and origin of a tree",
    parameters: { tree: TREE },
    answer: TREE_INFO,
    respond: ({ tree }, { store }) => store.trees.info(tree),
  }),
  question({
    name: "export",
    summary: "Whole trees",
    parameters: { trees: TREES, format: FORMAT },
    answer: TREES_ANSWER,
    respond: ({ trees, format }, asking) => sendTrees(asking.store.trees.read(trees), trees, format, asking),
  }),
];
