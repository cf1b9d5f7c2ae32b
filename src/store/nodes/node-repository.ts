import { Batched, inBatches } from "../../batched.js";
import type { InduceOptions } from "../../edit/induce.js";
import type { SubtreeOptions } from "../../edit/subtree.js";
import { UsageError } from "../../errors.js";
import type { ScopeOptions } from "../../filter/evaluate.js";
import type { LookupOptions } from "../../names/lookup.js";
import type { Taxon } from "../../names/taxa.js";
import type { FindOptions } from "../../nodes/find.js";
import { type Monophyly, type MonophylyOptions, withoutCounts } from "../../nodes/monophyly.js";
import type { NearestOptions, NearTip } from "../../nodes/nearest.js";
import type { PathLength } from "../../nodes/paths.js";
import type { TraverseOptions } from "../../nodes/traverse.js";
import type { NodeDetails, NodeRef, TreeNode } from "../../tree/node.js";
import type { Tree } from "../../tree/tree.js";
import { selectAllStored, tipFilter } from "../annotations/select.js";
import { EVERYTHING } from "../blocks/block.js";
import { readClade } from "../blocks/read-trees.js";
import type { Context } from "../context.js";
import { askTree, type TreeSnapshot } from "../trees/snapshot.js";
import { findNodes, spanUnder } from "./find.js";
import { testMonophyly } from "./monophyly.js";
import { findMrca, findMrcas, findNode } from "./mrca.js";
import { nearestTips } from "./nearest.js";
import { ancestorsOf, describeNode, idAtCoordinate, measureDistance } from "./paths.js";
import { resolveNodes } from "./resolve.js";
import { nodeWithId, publicNode, type StoredNode, streamNodes, treeOfNodes } from "./rows.js";
import { storedTipsMatching, taxaInClade } from "./taxa.js";
import { traverseClade } from "./traverse.js";

/** Questions about the nodes of one stored tree, which is named as `NAME/3`, or as `NAME` if it is alone there. */
export class NodeRepository {
  readonly #context: Context;

  /** @internal */
  constructor(context: Context) {
    this.#context = context;
  }

  /** The id of each node referred to, in the order given. */
  resolve(tree: string, nodes: Iterable<NodeRef>, options: LookupOptions = {}): Promise<number[]> {
    const refs = listOf(nodes);
    return this.#ask(tree, (snapshot) => resolveNodes(snapshot, refs, options));
  }

  get(tree: string, node: NodeRef): Promise<NodeDetails> {
    return this.#ask(tree, async (snapshot) => describeNode(snapshot, await findNode(snapshot, node)));
  }

  /** The node at a coordinate: child positions from the node up to the root. */
  at(tree: string, coordinate: readonly number[]): Promise<NodeDetails> {
    return this.#ask(tree, async (snapshot) =>
      describeNode(snapshot, await nodeWithId(snapshot, await idAtCoordinate(snapshot, coordinate))),
    );
  }

  /** The nodes above one, its parent first. */
  ancestors(tree: string, node: NodeRef): AsyncGenerator<TreeNode> {
    return this.#stream(tree, async (snapshot) =>
      inBatches(ancestorsOf(snapshot, await findNode(snapshot, node))),
    );
  }

  /** The nodes of a clade, fetched as they are needed. */
  traverse(tree: string, from: NodeRef = 0, options: TraverseOptions = {}): AsyncGenerator<TreeNode> {
    checkCount("maxDepth", options.maxDepth, 0);
    return this.#stream(tree, async (snapshot) =>
      traverseClade(snapshot, await findNode(snapshot, from), options),
    );
  }

  tips(tree: string, from: NodeRef = 0): AsyncGenerator<TreeNode> {
    return this.traverse(tree, from, { tipsOnly: true });
  }

  /** The nodes that meet every condition given, in preorder. */
  find(tree: string, options: FindOptions = {}): AsyncGenerator<TreeNode> {
    checkCount("offset", options.offset, 0);
    checkCount("limit", options.limit, 0);
    return this.#stream(tree, async (snapshot) => findNodes(snapshot, options));
  }

  /** The ids of the nodes that a filter such as `mass > 10 and not extinct` is true of, in preorder. */
  select(tree: string, where: string, { under, tipsOnly = false }: ScopeOptions = {}): Promise<number[]> {
    return this.#ask(tree, async (snapshot) =>
      selectAllStored(snapshot, where, await spanUnder(snapshot, under), tipsOnly),
    );
  }

  /** The deepest node above or at every given node. */
  mrca(tree: string, nodes: Iterable<NodeRef>, options: LookupOptions = {}): Promise<TreeNode> {
    const refs = listOf(nodes);
    return this.#ask(tree, async (snapshot) => publicNode(await findMrca(snapshot, refs, options)));
  }

  /** The MRCA of each group, in order. For many groups this is far faster than asking one by one. */
  mrcas(tree: string, groups: Iterable<Iterable<NodeRef>>): Promise<TreeNode[]> {
    const lists = Array.from(groups, listOf);
    return this.#ask(tree, async (snapshot) => (await findMrcas(snapshot, lists)).map(publicNode));
  }

  distance(tree: string, from: NodeRef, to: NodeRef): Promise<PathLength> {
    return this.#ask(tree, (snapshot) => measureDistance(snapshot, from, to));
  }

  /** The MRCA of some nodes and everything beneath it. */
  subtree(
    tree: string,
    nodes: Iterable<NodeRef>,
    options: LookupOptions & SubtreeOptions = {},
  ): Promise<Tree> {
    const refs = listOf(nodes);
    checkCount("maxDepth", options.maxDepth, 0);
    return this.#ask(tree, async (snapshot) => {
      const top = await findMrca(snapshot, refs, options);
      if (options.maxDepth === undefined) return readClade(snapshot, top, EVERYTHING);
      const kept: StoredNode[] = [];
      for await (const node of new Batched(traverseClade(snapshot, top, { maxDepth: options.maxDepth })))
        kept.push(node);
      return treeOfNodes(snapshot, kept);
    });
  }

  /** Only these tips, and the branches that join them. An internal node stands for its tips. */
  async induce(
    tree: string,
    nodes: Iterable<NodeRef>,
    options: LookupOptions & InduceOptions = {},
  ): Promise<Tree> {
    const refs = listOf(nodes);
    const { induceStored } = await import("./induce.js");
    return this.#ask(tree, async (snapshot) =>
      induceStored(snapshot, await resolveNodes(snapshot, refs, options), options),
    );
  }

  monophyly(
    tree: string,
    nodes: Iterable<NodeRef>,
    options: LookupOptions & MonophylyOptions = {},
  ): Promise<Monophyly> {
    const refs = listOf(nodes);
    return this.#ask(tree, async (snapshot) =>
      withoutCounts(
        await testMonophyly(snapshot, await resolveNodes(snapshot, refs, options), {
          rooted: options.rooted,
        }),
      ),
    );
  }

  /** The other tips that are closest to a node, the closest first. */
  nearest(tree: string, node: NodeRef, { count = 1, where }: NearestOptions = {}): Promise<NearTip[]> {
    checkCount("count", count, 1);
    return this.#ask(tree, async (snapshot) => {
      const filter = where === undefined ? undefined : await tipFilter(snapshot, where);
      return (await nearestTips(snapshot, await findNode(snapshot, node), { count }, filter)).tips;
    });
  }

  /** The named nodes of a clade with their synonyms, for finding the same group in other trees. */
  taxa(tree: string, under: NodeRef = 0): Promise<Taxon[]> {
    return this.#ask(tree, async (snapshot) => taxaInClade(snapshot, await findNode(snapshot, under)));
  }

  /** The ids of the tips that go by the name or a synonym of any of the taxa. Those it lacks are passed over. */
  tipsMatching(tree: string, taxa: readonly Taxon[]): Promise<number[]> {
    return this.#ask(tree, async (snapshot) =>
      (await storedTipsMatching(snapshot, taxa)).map(({ id }) => id),
    );
  }

  #ask<Result>(tree: string, question: (snapshot: TreeSnapshot) => Promise<Result>): Promise<Result> {
    return askTree(this.#context, tree, question);
  }

  async *#stream(tree: string, open: Parameters<typeof streamNodes>[2]): AsyncGenerator<TreeNode> {
    for await (const nodes of streamNodes(this.#context, tree, open)) for (const node of nodes) yield node;
  }
}

/** A string is iterable too, but means one name rather than its letters. */
function listOf(nodes: Iterable<NodeRef>): NodeRef[] {
  return typeof nodes === "string" ? [nodes] : [...nodes];
}

function checkCount(name: string, value: number | undefined, least: number): void {
  if (value !== undefined && !(Number.isSafeInteger(value) && value >= least)) {
    throw new UsageError(`${name} must be a whole number of at least ${least}, not ${value}.`);
  }
}
