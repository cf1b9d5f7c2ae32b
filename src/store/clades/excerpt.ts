import { type FlatTree, flatten } from "../../clades/scan/flat-tree.js";
import type { Needs } from "../../clades/scan/scan.js";
import type { TaxonIndex } from "../../clades/scan/taxon-index.js";
import { PreorderBuilder } from "../../tree/builder.js";
import type { NamedNode } from "../../tree/names.js";
import { BLOCK_NODES } from "../blocks/packer.js";
import { readClade, type Span } from "../blocks/read-trees.js";
import { indexKey } from "../graph-model.js";
import { findMrca } from "../nodes/mrca.js";
import { fetchCandidates } from "../nodes/resolve.js";
import { type Snapshot, snapshotOfTree, type TreeSnapshot } from "../trees/snapshot.js";

/** A smaller tree is read whole in less time than the extra round trips take. */
const FEWEST_NODES = 4 * BLOCK_NODES;
/** Fetching a node by its name costs about as much as reading this many from blocks. */
const NODES_IN_FETCH = 50;

/**
 * A small tree that answers a question about some taxa as one large tree would, made by way of the name index.
 * Null if the selection is not one large tree, or the taxa range over most of it.
 */
export async function readExcerpt(selection: Snapshot, needs: Needs): Promise<FlatTree | null> {
  const { taxa, supports } = needs;
  const { context, collection } = selection;
  const nodes = selection.tree?.nodes ?? (collection.trees === 1 ? collection.nodes : 0);
  // A threshold of support is checked against all the tree's supports.
  if (!taxa || supports || nodes < Math.max(FEWEST_NODES, taxa.keyCount * NODES_IN_FETCH)) return null;
  const position = selection.tree?.position ?? 1;
  const snapshot = await snapshotOfTree(context, `${collection.name}/${position}`);
  const named = await nodesNamedFor(snapshot, taxa);
  const builder = new PreorderBuilder();
  builder.add(-1);
  if (needs.presenceOnly || named.length === 0) addSideBySide(builder, named);
  else if (!(await addCladeAround(builder, snapshot, named, needs))) return null;
  // This shows that the tree found by name just now is the one that was selected.
  await selection.ask("trees/state");
  return flatten(builder.build({ rooted: snapshot.tree.rooted }), collection.name, position);
}

async function nodesNamedFor(snapshot: TreeSnapshot, taxa: TaxonIndex): Promise<(NamedNode & Span)[]> {
  const candidates = await fetchCandidates(snapshot, new Set(taxa.keys().map(indexKey)));
  const byId = new Map([...candidates.values()].flat().map((node) => [node.id, node]));
  return [...byId.values()].sort((a, b) => a.id - b.id);
}

function addSideBySide(builder: PreorderBuilder, nodes: readonly (NamedNode & Span)[]): void {
  for (const { id, last, name, aliases } of nodes) {
    const copy = builder.add(0);
    builder.setName(copy, name);
    builder.setAliases(copy, aliases);
    if (last > id) builder.add(copy);
  }
}

/** Adds the clade that holds the nodes, then tips without names that stand for the rest of the tree. */
async function addCladeAround(
  builder: PreorderBuilder,
  snapshot: TreeSnapshot,
  nodes: readonly Span[],
  { lengths }: Needs,
): Promise<boolean> {
  const top = await findMrca(snapshot, [nodes[0].id, nodes[nodes.length - 1].id]);
  if (top.tips * 2 >= snapshot.tree.tips) return false;
  const clade = await readClade(snapshot, top, { names: true, lengths });
  for (let id = 0; id < clade.size; id++) {
    const copy = builder.add(clade.columns.parents[id] + 1);
    builder.setName(copy, clade.name(id));
    builder.setAliases(copy, clade.aliases(id));
    builder.setLength(copy, id === 0 ? top.distance : clade.length(id));
  }
  // As in the whole tree, they outnumber the clade's tips, and reach the present.
  for (let tip = 0; tip <= top.tips; tip++) builder.setLength(builder.add(0), snapshot.tree.height ?? null);
  return true;
}
