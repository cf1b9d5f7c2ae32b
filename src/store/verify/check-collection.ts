import { ConcurrentChangeError, ConnectionError, DatabaseError } from "../../errors.js";
import { type AnnotationSummary, mergeCatalogues } from "../../tree/annotations.js";
import type { Tree } from "../../tree/tree.js";
import { EVERYTHING } from "../blocks/block.js";
import { type PlacedTree, readPlacedTrees } from "../blocks/read-trees.js";
import { wrongSummaries } from "../blocks/summaries.js";
import { readImportedFiles, readTaxonRule } from "../trees/documents.js";
import { catalogueOf, LabelSummarizer } from "../trees/records.js";
import type { Snapshot } from "../trees/snapshot.js";
import { blockDifference, catalogueDifferences, wrongMeasures, wrongSummary } from "./differences.js";
import { readGraphTrees } from "./graph-reader.js";
import type { GraphTree } from "./graph-tree.js";

export interface Problem {
  /** Such as "genes/3", or "genes" for a problem with the collection as a whole. */
  readonly tree: string;
  readonly message: string;
  /** Whether it lies in something derived from the graph, which can be rebuilt. */
  readonly repairable: boolean;
}

/** Checks that each tree's nodes are a tree, and that all that is derived from them agrees with them. */
export class CollectionCheck {
  readonly #snapshot: Snapshot;
  readonly #problems: Problem[] = [];
  readonly #totals = { trees: 0, nodes: 0, tips: 0 };
  readonly #labels = new LabelSummarizer();
  #catalogue: AnnotationSummary[] = [];
  /** Null once the blocks have proved unreadable. */
  #copies: AsyncGenerator<PlacedTree> | null;

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
    this.#copies = readPlacedTrees(snapshot, EVERYTHING);
  }

  async run(): Promise<Problem[]> {
    const { collection, context } = this.#snapshot;
    for await (const graph of readGraphTrees(this.#snapshot)) {
      const { position } = graph.entry.record;
      await this.#noteMissingTrees(position - 1);
      if (position === this.#totals.trees)
        this.#report(position, "There are two Tree nodes at this position.", false);
      else await this.#checkTree(graph, await this.#nextCopy(++this.#totals.trees));
      context.report({
        task: `Checking ${collection.name}`,
        done: this.#totals.nodes,
        total: collection.nodes,
        unit: "nodes",
      });
    }
    await this.#noteMissingTrees(collection.trees);
    if (this.#problems.every(({ repairable }) => repairable)) this.#checkTotals();
    await this.#checkDocument("Its rule for taxa", readTaxonRule);
    await this.#checkDocument("Its list of files", readImportedFiles);
    return this.#problems;
  }

  async #checkTree(graph: GraphTree, copy: PlacedTree | null): Promise<void> {
    const { record, linked } = graph.entry;
    const report = (message: string, repairable = true): void =>
      this.#report(record.position, message, repairable);
    const tree = graph.build();
    const damage = tree ? sizeDamage(tree, record.nodes, copy) : graph.damage;
    if (!tree || damage) {
      report(damage ?? "", false);
      return;
    }
    const { stale } = this.#snapshot.collection;
    this.#labels.add(tree);
    this.#totals.nodes += tree.size;
    this.#totals.tips += tree.tipCount();
    const annotations = (stale ? copy?.tree : tree)?.catalogue() ?? [];
    const clash = annotations.find(({ name, type }) =>
      this.#catalogue.some((known) => known.name === name && known.type !== type),
    );
    if (clash)
      report(`The annotation "${clash.name}" has another type here than in the trees before.`, false);
    this.#catalogue = mergeCatalogues(this.#catalogue, annotations);

    const [first, ...more] = graph.derivedFaults(tree);
    if (first)
      report(
        `Node @${first.id} has the wrong "${first.property}"${more.length > 0 ? `, and ${more.length} more have such faults` : ""}.`,
      );
    const measures = wrongMeasures(tree, record);
    if (measures.length > 0)
      report(`Its Tree node has the wrong ${measures.map((key) => `"${key}"`).join(", ")}.`);
    if (!linked) report("Its Tree node lacks its one ROOT or its one IN.");
    const difference = copy && blockDifference(tree, record, copy, !stale);
    if (difference) report(`The blocks differ from the graph in ${difference}.`);
    else if (copy && (await wrongSummaries(this.#snapshot, record, tree)).length > 0)
      report('Its blocks have the wrong "farthest" or "clades".');
  }

  async #checkDocument(what: string, read: (snapshot: Snapshot) => Promise<unknown>): Promise<void> {
    try {
      await read(this.#snapshot);
    } catch (error) {
      if (!(error instanceof DatabaseError && error.code === "damage")) throw error;
      this.#report(null, `${what} is missing or unreadable.`, false);
    }
  }

  #checkTotals(): void {
    const { collection } = this.#snapshot;
    for (const key of ["trees", "nodes", "tips"] as const) {
      if (collection[key] !== this.#totals[key]) {
        this.#report(
          null,
          `The collection counts ${collection[key]} ${key}, and holds ${this.#totals[key]}.`,
          true,
        );
      }
    }
    for (const key of wrongSummary(collection, this.#labels.summary()))
      this.#report(null, `The collection's "${key}" is not what its trees make it.`, true);
    for (const name of catalogueDifferences(catalogueOf(collection), this.#catalogue)) {
      this.#report(null, `The catalogue's entry for "${name}" is not what the nodes hold.`, true);
    }
  }

  async #noteMissingTrees(upTo: number): Promise<void> {
    while (this.#totals.trees < upTo) {
      // Past the last tree that the blocks know of, it is the count that is wrong.
      const copy = await this.#nextCopy(this.#totals.trees + 1, true);
      if (!copy && this.#copies && upTo === this.#snapshot.collection.trees) return;
      this.#report(++this.#totals.trees, "Its Tree node is missing.", false);
    }
  }

  async #nextCopy(position: number, mayEnd = false): Promise<PlacedTree | null> {
    if (!this.#copies) return null;
    try {
      const next = await this.#copies.next();
      if (!next.done || mayEnd) return next.value ?? null;
    } catch (error) {
      if (error instanceof ConcurrentChangeError || error instanceof ConnectionError) throw error;
      this.#snapshot.context.connection.limits.signal?.throwIfAborted();
    }
    this.#copies = null;
    this.#report(
      position,
      "Its blocks are missing or unreadable, so the blocks of later trees were not checked.",
      true,
    );
    return null;
  }

  #report(position: number | null, message: string, repairable: boolean): void {
    const { name } = this.#snapshot.collection;
    this.#problems.push({ tree: position === null ? name : `${name}/${position}`, message, repairable });
  }
}

/** Nodes lost from the end leave a sound, smaller tree. Only the two counts can tell. */
function sizeDamage(tree: Tree, recorded: number, copy: PlacedTree | null): string | null {
  if (tree.size === recorded || tree.size === copy?.tree.size) return null;
  return tree.size < recorded
    ? `Node @${tree.size} is missing.`
    : `Node @${recorded} was not in the tree when it was stored.`;
}
