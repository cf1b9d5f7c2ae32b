import { type Excerpt, type FlatTree, flatten } from "../../clades/scan/flat-tree.js";
import type { Needs } from "../../clades/scan/scan.js";
import type { TaxonIndex } from "../../clades/scan/taxon-index.js";
import type { NamedNode } from "../../names/keys.js";
import type { Tree } from "../../tree/tree.js";
import { BLOCK_NODES } from "../blocks/packer.js";
import { readClade, rootSpan, type Span } from "../blocks/read-trees.js";
import { indexKey } from "../graph-model.js";
import { findMrca } from "../nodes/mrca.js";
import { fetchCandidates } from "../nodes/resolve.js";
import { treeOfNodes } from "../nodes/rows.js";
import { type Snapshot, snapshotOfTree, type TreeSnapshot } from "../trees/snapshot.js";

/** A smaller tree is read whole in less time than the extra round trips take. */
const FEWEST_NODES = 4 * BLOCK_NODES;
/** Fetching a node by its name costs about as much as reading this many from blocks. */
const NODES_IN_FETCH = 50;

interface Part {
  readonly tree: Tree;
  readonly excerpt: Excerpt;
}

/**
 * The part of one large tree that a question about some taxa needs, found by way of the name index.
 * Null if the selection is not one large tree, or the taxa range over most of it.
 */
export async function readExcerpt(selection: Snapshot, needs: Needs): Promise<FlatTree | null> {
  const { taxa, supports, annotations } = needs;
  const { context, collection } = selection;
  const nodes = selection.tree?.nodes ?? (collection.trees === 1 ? collection.nodes : 0);
  // A threshold of support is checked against all the tree's supports.
  if (!taxa || supports || annotations || nodes < Math.max(FEWEST_NODES, taxa.keyCount * NODES_IN_FETCH))
    return null;
  const position = selection.tree?.position ?? 1;
  const snapshot = await snapshotOfTree(context, `${collection.name}/${position}`);
  const named = await nodesNamedFor(snapshot, taxa);
  const part =
    needs.presenceOnly || named.length === 0
      ? skeletonOf(snapshot, named)
      : await cladeAround(snapshot, named, needs);
  if (!part) return null;
  // This shows that the tree found by name just now is the one that was selected.
  await selection.ask("trees/state");
  return { ...flatten(part.tree, collection.name, position), excerpt: part.excerpt };
}

async function nodesNamedFor(snapshot: TreeSnapshot, taxa: TaxonIndex): Promise<(NamedNode & Span)[]> {
  const candidates = await fetchCandidates(snapshot, new Set(taxa.keys().map(indexKey)));
  const byId = new Map([...candidates.values()].flat().map((node) => [node.id, node]));
  return [...byId.values()].sort((a, b) => a.id - b.id);
}

/** Just the root and the named nodes, each with its last tip so that it stays internal. */
function skeletonOf(snapshot: TreeSnapshot, named: readonly (NamedNode & Span)[]): Part {
  const spans = [{ ...rootSpan(snapshot), name: null, aliases: [] }, ...named];
  const lastTips = spans.map(({ last }) => ({ id: last, last, name: null, aliases: [] }));
  const nodes = [...new Map([...lastTips, ...spans].map((node) => [node.id, node])).values()];
  const above: Span[] = [];
  const contents = nodes
    .sort((a, b) => a.id - b.id)
    .map((node) => {
      while (above.length > 0 && above[above.length - 1].last < node.id) above.pop();
      const parent = above.at(-1)?.id ?? null;
      above.push(node);
      return { ...node, parent, length: null, support: null, annotations: {} };
    });
  const tree = treeOfNodes(snapshot, contents);
  const { tips, height = Number.NaN } = snapshot.tree;
  return { tree, excerpt: { otherTips: tips - tree.tipCount(), height } };
}

/** The clade that holds the nodes, unless that is half of the tree or more. */
async function cladeAround(
  snapshot: TreeSnapshot,
  nodes: readonly Span[],
  { lengths }: Needs,
): Promise<Part | null> {
  const top = await findMrca(snapshot, [nodes[0].id, nodes[nodes.length - 1].id]);
  const { tips, height = Number.NaN } = snapshot.tree;
  if (top.tips * 2 >= tips) return null;
  return {
    tree: await readClade(snapshot, top, { names: true, lengths }),
    excerpt: { otherTips: tips - top.tips, height: height - (top.distance ?? Number.NaN) },
  };
}
