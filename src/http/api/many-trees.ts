import Type from "typebox";
import { CONSENSUS_METHODS } from "../../clades/splits/consensus.js";
import type { Tree } from "../../tree/tree.js";
import { type Question, question } from "../question.js";
import { PAGE, pageOf } from "./paging.js";
import { count, flag, IN, MIN_SUPPORT, ROOTED, SHARED, TAXA, TREE, TREES } from "./parameters.js";
import * as shapes from "./shapes.js";
import { groupIn } from "./taxa.js";
import { FORMAT, sendTrees, TREES_ANSWER } from "./tree-replies.js";

const GROUP = { ...TAXA, in: Type.Optional(IN) };
const MOST_CONFLICTS = 100;
const LONGEST_PATTERN = 1_000_000;

export const MANY_TREES: readonly Question[] = [
  question({
    name: "trees",
    summary: "The trees that hold some taxa",
    parameters: { ...GROUP, min: count("How many of the taxa a tree must hold: all by default"), ...PAGE },
    answer: shapes.HOLDING_TREES,
    async respond(given, asking) {
      const [taxa, scope] = await groupIn(given, asking);
      return pageOf(await asking.store.clades.trees(taxa, { ...scope, min: given.min }), given, asking);
    },
  }),
  question({
    name: "clade",
    summary: "How many trees have a group, contradict it, or leave it open. byTree is paged",
    parameters: {
      ...GROUP,
      rooted: ROOTED,
      complete: flag("Count a tree as uninformative if it lacks any of the taxa"),
      minSupport: MIN_SUPPORT,
      conflicts: count(
        "How many of the commonest conflicting groups to give: 5 by default",
        0,
        MOST_CONFLICTS,
      ),
      each: flag("Give each tree's status, as byTree"),
      status: Type.Optional(
        Type.Enum([...shapes.STATUSES], { description: "Give byTree, with only these trees" }),
      ),
      ...PAGE,
    },
    answer: shapes.CLADE_SUPPORT,
    async respond(given, asking) {
      const { rooted, complete, minSupport, conflicts, status } = given;
      const [taxa, scope] = await groupIn(given, asking);
      const options = {
        ...scope,
        rooted,
        complete,
        minSupport,
        conflicts,
        each: given.each || status !== undefined,
      };
      const answer = await asking.store.clades.clade(taxa, { ...options, onWarning: asking.note });
      const rows = answer.byTree?.filter((row) => status === undefined || row.status === status);
      return { ...answer, byTree: rows && (await pageOf(rows, given, asking)) };
    },
  }),
  question({
    name: "age",
    summary: "The heights of a group's MRCA across trees",
    parameters: GROUP,
    answer: shapes.CLADE_AGE,
    respond: async (given, asking) => asking.store.clades.age(...(await groupIn(given, asking))),
  }),
  question({
    name: "match",
    summary: "The trees that display a pattern",
    parameters: {
      pattern: Type.String({ description: "Newick, such as ((A,B),C);", maxLength: LONGEST_PATTERN }),
      in: GROUP.in,
      rooted: ROOTED,
      ...PAGE,
    },
    answer: shapes.MATCHING_TREES,
    async respond({ pattern, offset, limit, ...options }, asking) {
      const trees = await asking.store.clades.match(pattern, { ...options, onNote: asking.note });
      return pageOf(trees, { offset, limit }, asking);
    },
  }),
  question({
    name: "splits",
    summary: "Every clade or split, the commonest first. splits is paged",
    parameters: {
      trees: TREES,
      rooted: ROOTED,
      minFrequency: Type.Optional(Type.Number({ minimum: 0, maximum: 1 })),
      shared: SHARED,
      ...PAGE,
    },
    answer: shapes.SPLIT_TABLE,
    async respond({ trees, offset, limit, ...options }, asking) {
      const table = await asking.store.clades.splits(trees, { ...options, onNote: asking.note });
      return { ...table, splits: await pageOf(table.splits, { offset, limit }, asking) };
    },
  }),
  question({
    name: "consensus",
    summary: "One tree for many, with frequencies as supports",
    parameters: {
      trees: TREES,
      method: Type.Optional(Type.Enum([...CONSENSUS_METHODS])),
      rooted: ROOTED,
      shared: SHARED,
      format: FORMAT,
    },
    answer: TREES_ANSWER,
    async respond({ trees, format, ...options }, asking) {
      const tree = await asking.store.clades.consensus(trees, { ...options, onNote: asking.note });
      return sendTrees([tree], trees, format, asking);
    },
  }),
  question({
    name: "support",
    summary: "Trees whose branches carry the share of other trees that have them",
    parameters: { trees: TREES, in: IN, rooted: ROOTED, format: FORMAT },
    answer: TREES_ANSWER,
    respond({ trees, format, ...options }, asking) {
      const { store } = asking;
      async function* supported(): AsyncGenerator<Tree> {
        for await (const tree of store.trees.read(trees)) yield store.clades.support(tree, options);
      }
      return sendTrees(supported(), trees, format, asking);
    },
  }),
  question({
    name: "concordance",
    summary: "The gene concordance factor of each branch. branches is paged",
    parameters: { tree: TREE, in: IN, ...PAGE },
    answer: shapes.CONCORDANCE,
    async respond(given, asking) {
      const answer = await asking.store.clades.concordance(given.tree, { in: given.in });
      return { ...answer, branches: await pageOf(answer.branches, given, asking) };
    },
  }),
  question({
    name: "compare",
    summary: "The Robinson–Foulds distance and branch score from one tree to others",
    parameters: { tree: TREE, to: TREES, rooted: ROOTED, ...PAGE },
    answer: shapes.COMPARISONS,
    respond: async ({ tree, to, rooted, ...page }, asking) =>
      pageOf(await asking.store.clades.compare(tree, to, { rooted }), page, asking),
  }),
  question({
    name: "conflict",
    summary: "Each internal node of one tree, judged against another",
    parameters: { tree: TREE, to: TREE, minSupport: MIN_SUPPORT, ...PAGE },
    answer: shapes.CONFLICTS,
    async respond({ tree, to, minSupport, ...page }, asking) {
      const options = { minSupport, onNote: asking.note, onWarning: asking.note };
      return pageOf(await asking.store.clades.conflict(tree, to, options), page, asking);
    },
  }),
  question({
    name: "align",
    summary: "What some trees say of each named clade of a taxonomy",
    parameters: { trees: TREES, to: TREE, sampled: flag("Leave out the taxa that no tree holds"), ...PAGE },
    answer: shapes.ALIGNMENT,
    async respond({ trees, to, sampled, ...page }, asking) {
      const options = { sampled, onNote: asking.note, onWarning: asking.note };
      return pageOf((await asking.store.clades.align(trees, to, options)).taxa, page, asking);
    },
  }),
];
