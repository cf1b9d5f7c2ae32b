import { greatest } from "d3-array";
import type { FastifyInstance } from "fastify";
import Type from "typebox";
import { InputError, type UnknownName, UnknownNamesError } from "../../errors.js";
import type { Store } from "../../store/store.js";
import { parseNode } from "../../tree/node.js";
import type { Answering } from "../answering.js";
import { count, flag, TAXA, TREE, text } from "../api/parameters.js";
import { taxaOfClades } from "../api/taxa.js";
import { FORMAT, sendTrees } from "../api/tree-replies.js";
import { addQuestions, type Given, question } from "../question.js";
import type { GroupAnswer, ViewAnswer } from "./answers.js";

const MOST_ROWS = 1000;
const MOST_TOGGLED = 200;
const INTRUDERS_NAMED = 6;

const GROUP = { tree: TREE, taxa: TAXA.taxa, tipsOf: TAXA.tipsOf };
const IDS = Type.Optional(Type.Array(Type.Integer({ minimum: 0 }), { maxItems: MOST_TOGGLED }));

async function findGroup(
  store: Store,
  { tree, taxa = [], tipsOf = [] }: Given<typeof GROUP>,
): Promise<{ ids: number[]; unknown: string[] }> {
  const refs = taxa.map(parseNode);
  const names = refs.filter((ref) => typeof ref === "string");
  const { ids, unknown } = await store.views.named(tree, names);
  const numbered = refs.filter((ref) => typeof ref === "number");
  const more = [
    numbered.length > 0 ? await store.nodes.resolve(tree, numbered) : [],
    tipsOf.length > 0 ? await store.nodes.tipsMatching(tree, await taxaOfClades(store, tipsOf)) : [],
  ];
  return { ids: [...new Set(ids.concat(more.flat()))], unknown };
}

async function withSuggestions(store: Store, tree: string, names: string[]): Promise<readonly UnknownName[]> {
  try {
    if (names.length > 0) await store.nodes.resolve(tree, names);
    return [];
  } catch (error) {
    if (error instanceof UnknownNamesError) return error.unknown;
    throw error;
  }
}

function requireSome(ids: readonly number[], tree: string): void {
  if (ids.length === 0) throw new InputError(`None of the names is in ${tree}, so there is no induced tree.`);
}

const QUESTIONS = [
  question({
    name: "view",
    summary: "As much of a tree as one picture shows",
    parameters: {
      ...GROUP,
      top: count("The id of the clade to show"),
      rows: count("About how many rows to show", 10, MOST_ROWS),
      offset: count("List the top's children, from this one on"),
      open: IDS,
      closed: IDS,
      show: count("The id of a node that must show"),
      induced: flag("Show only the taxa"),
      color: text("An annotation"),
      concordance: text("The trees whose concordance to give"),
    },
    async respond({ tree, taxa, tipsOf, concordance: among, ...options }, { store }): Promise<ViewAnswer> {
      const marked = taxa || tipsOf ? (await findGroup(store, { tree, taxa, tipsOf })).ids : [];
      if (options.induced) requireSome(marked, tree);
      const view = await store.views.view(tree, { ...options, marked });
      // In an induced tree, a branch may stand for several.
      if (among === undefined || options.induced) return { ...view, concordance: null };
      const shown = new Set(view.nodes.map(({ id }) => id));
      const { branches } = await store.clades.concordance(tree, { in: among });
      return { ...view, concordance: branches.filter(({ node }) => shown.has(node)) };
    },
  }),
  question({
    name: "suggest",
    summary: "The nodes whose names are most like some text",
    parameters: { tree: TREE, text: Type.String({ minLength: 1, maxLength: 1000 }) },
    respond: ({ tree, text }, { store }) => store.views.suggest(tree, text),
  }),
  question({
    name: "group",
    summary: "Where some taxa are in one tree",
    parameters: GROUP,
    async respond(given, { store }): Promise<GroupAnswer> {
      const { tree } = given;
      const { ids, unknown } = await findGroup(store, given);
      const answer = { found: ids.length, unknown: await withSuggestions(store, tree, unknown) };
      if (ids.length === 0) return { ...answer, place: null };
      const { intruders, ...monophyly } = await store.nodes.monophyly(tree, ids);
      const strangers = { intruders: intruders.length, someIntruders: intruders.slice(0, INTRUDERS_NAMED) };
      return { ...answer, place: { mrca: await store.nodes.mrca(tree, ids), ...monophyly, ...strangers } };
    },
  }),
  question({
    name: "induced",
    summary: "The tree that joins the taxa that were found",
    parameters: { ...GROUP, format: FORMAT },
    async respond(given, asking) {
      const { tree, format } = given;
      const { ids } = await findGroup(asking.store, given);
      requireSome(ids, tree);
      return sendTrees([await asking.store.nodes.induce(tree, ids)], tree, format, asking);
    },
  }),
];

/** Neo4j takes a while to plan a view of a large tree, and the first visitor should not wait for that. */
async function rehearse(store: Store): Promise<void> {
  const largest = greatest(await store.trees.collections(), ({ nodes, trees }) => nodes / trees);
  if (largest) await store.views.view(`${largest.name}/1`);
}

export function addViewerQuestions(app: FastifyInstance, answering: Answering, store: Store): void {
  const rehearsal = new AbortController();
  // Whatever fails here fails again for a visitor, and is reported then.
  rehearse(store.limitedBy({ signal: rehearsal.signal })).catch(() => {});
  app.addHook("onClose", async () => rehearsal.abort());
  addQuestions(app, answering, { prefix: "/viewer", tag: "Viewer" }, QUESTIONS);
}
