import type { NamedNode } from "../../names/keys.js";
import type { Ancestor } from "../../names/lineages.js";
import type { MatchOptions } from "../../names/lookup.js";
import type { Matching } from "../../names/matching.js";
import type { SpanningNode } from "../../names/placement.js";
import type { NameMatch } from "../../names/search.js";
import type { Taxon } from "../../names/taxa.js";
import type { NamedClade } from "../../tree/named-clades.js";
import type { NodeRef } from "../../tree/node.js";
import type { Span } from "../blocks/read-trees.js";
import { readNamedClades } from "../blocks/summaries.js";
import type { Context } from "../context.js";
import { indexKey } from "../graph-model.js";
import { askTree } from "../trees/snapshot.js";
import { storedAncestors } from "./ancestors.js";
import { findNode } from "./mrca.js";
import { fetchCandidates, matchStored } from "./resolve.js";
import { nodesWithIds } from "./rows.js";
import { storedTipsMatching, tipsBeneath } from "./taxa.js";

/** What decides whether to ask a stored tree's index or to read its names. */
export interface TreeExtent {
  readonly nodes: number;
  readonly tips: number;
  readonly hasTaxonRule: boolean;
}

/** Names in one stored tree, for the questions. */
export class NameRepository {
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  extent(tree: string): Promise<TreeExtent> {
    return askTree(this.#context, tree, async ({ tree: { nodes, tips }, collection: { hasTaxonRule } }) => ({
      nodes,
      tips,
      hasTaxonRule,
    }));
  }

  match(tree: string, names: readonly string[], options: MatchOptions = {}): Promise<NameMatch[]> {
    return askTree(this.#context, tree, (snapshot) => matchStored(snapshot, names, options));
  }

  /** The same, each node with its interval. */
  matchSpans(tree: string, names: readonly string[], matching: Matching): Promise<NameMatch<SpanningNode>[]> {
    return askTree(this.#context, tree, async (snapshot) => {
      const matches = await matchStored(snapshot, names, { matching });
      // What the index found has its interval already.
      const lacking = matches.flatMap(({ nodes }) =>
        nodes.filter((node) => !("last" in node)).map(({ id }) => id),
      );
      const lasts = new Map<number, number>();
      for await (const { id, last } of nodesWithIds(snapshot, new Set(lacking))) lasts.set(id, last);
      return matches.map(({ query, how, nodes }) => ({
        query,
        how,
        nodes: nodes.map((node) => ({ last: lasts.get(node.id) as number, ...node })),
      }));
    });
  }

  span(tree: string, node: NodeRef): Promise<Span & { readonly tips: number }> {
    return askTree(this.#context, tree, (snapshot) => findNode(snapshot, node));
  }

  /** Some nodes and all above them, in preorder. */
  ancestors(tree: string, ids: readonly number[]): Promise<Ancestor[]> {
    return askTree(this.#context, tree, (snapshot) => storedAncestors(snapshot, ids));
  }

  /** The named internal nodes, in preorder. */
  clades(tree: string): Promise<NamedClade[]> {
    return askTree(this.#context, tree, readNamedClades);
  }

  /** At least the nodes that answer to some names. */
  answering(tree: string, names: readonly string[]): Promise<NamedNode[]> {
    return askTree(this.#context, tree, async (snapshot) =>
      [...(await fetchCandidates(snapshot, new Set(names.map(indexKey)))).values()].flat(),
    );
  }

  tipsMatching(tree: string, taxa: readonly Taxon[]): Promise<NamedNode[]> {
    return askTree(this.#context, tree, (snapshot) => storedTipsMatching(snapshot, taxa));
  }

  /** The tips at or beneath some nodes, which are in preorder. */
  tipsBeneath(tree: string, ids: readonly number[]): Promise<number[]> {
    return askTree(this.#context, tree, (snapshot) => tipsBeneath(snapshot, ids));
  }
}
