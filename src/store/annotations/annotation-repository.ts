import { type AnnotationRef, checkKey, findAnnotation } from "../../annotate/catalogue.js";
import type { JoinOptions } from "../../annotate/choose-columns.js";
import type { JoinReport } from "../../annotate/join.js";
import { checkedValues, type NodeValues } from "../../annotate/set.js";
import { type SummarizeOptions, type SummaryOf, summarizeClade } from "../../annotate/summarize.js";
import { planColumns, type TabulateOptions, tabulateClade } from "../../annotate/tabulate.js";
import type { ScopeOptions } from "../../filter/evaluate.js";
import type { AnnotationSource } from "../../formats/tables/read-annotations.js";
import type { NodeTable } from "../../formats/tables/write-table.js";
import type {
  AnnotationKey,
  AnnotationSummary,
  AnnotationType,
  AnnotationValues,
} from "../../tree/annotations.js";
import type { NodeRef } from "../../tree/node.js";
import { readClade } from "../blocks/read-trees.js";
import type { Context } from "../context.js";
import { spanUnder } from "../nodes/find.js";
import { findNode } from "../nodes/mrca.js";
import { resolveNodes } from "../nodes/resolve.js";
import { catalogueOf, treeReference } from "../trees/records.js";
import { askTree, retryOnChange, snapshotOfTrees, type TreeSnapshot } from "../trees/snapshot.js";
import { selectedCatalogue } from "./catalogue.js";

/**
 * The annotations of stored trees. `trees` is `NAME` or `NAME/3`, and `tree` must mean just one.
 * Each change becomes visible all at once, or not at all.
 */
export class AnnotationRepository {
  readonly #context: Context;

  /** @internal */
  constructor(context: Context) {
    this.#context = context;
  }

  /** Each annotation, with its type and the number of nodes that have it. */
  catalogue(trees: string): Promise<AnnotationSummary[]> {
    return retryOnChange(async () => selectedCatalogue(await snapshotOfTrees(this.#context, trees)));
  }

  /** Gives the columns of a file to the nodes that its rows name. */
  async join(trees: string, source: AnnotationSource, options: JoinOptions = {}): Promise<JoinReport> {
    const { planJoin } = await import("./join.js");
    const { changeAnnotations } = await import("../writes/change-annotations.js");
    const plan = await changeAnnotations(this.#context, trees, (snapshot) =>
      planJoin(snapshot, source, options),
    );
    return plan.report;
  }

  /** Gives the columns of a table, as attributes, to the trees that its rows name by label, file or reference. */
  async joinToTrees(trees: string, source: AnnotationSource, options: JoinOptions = {}): Promise<JoinReport> {
    const [{ joinToTrees }, { changeAttributes }] = await Promise.all([
      import("../../annotate/join-to-trees.js"),
      import("../writes/change-attributes.js"),
    ]);
    let report: JoinReport | undefined;
    await changeAttributes(this.#context, trees, (listings) => {
      const join = joinToTrees(listings, source, options);
      report = join.report;
      return join.changes;
    });
    return report as JoinReport;
  }

  /** A node's value, or null if it has none. */
  get<Type extends AnnotationType>(
    tree: string,
    node: NodeRef,
    key: AnnotationKey<Type>,
  ): Promise<AnnotationValues[Type] | null> {
    return askTree(this.#context, tree, async (snapshot) => {
      checkKey(catalogueOf(snapshot.collection), key);
      const { annotations } = await findNode(snapshot, node);
      return Object.hasOwn(annotations, key.name) ? (annotations[key.name] as AnnotationValues[Type]) : null;
    });
  }

  /** The value of each node that has one, by id and in preorder. */
  values<Type extends AnnotationType>(
    tree: string,
    key: AnnotationKey<Type>,
    { under, tipsOnly }: ScopeOptions = {},
  ): Promise<Map<number, AnnotationValues[Type]>> {
    return askTree(this.#context, tree, async (snapshot) => {
      checkKey(catalogueOf(snapshot.collection), key);
      const span = await spanUnder(snapshot, under);
      const clade = await readClade(snapshot, span, { annotations: [key.name] });
      const values = new Map<number, AnnotationValues[Type]>();
      for (let id = 0; id < clade.size; id++) {
        const value = clade.annotation(id, key);
        if (value !== null && (!tipsOnly || clade.isTip(id))) values.set(span.id + id, value);
      }
      return values;
    });
  }

  /** Gives some nodes new values. The other nodes keep theirs. */
  async set<Type extends AnnotationType>(
    tree: string,
    key: AnnotationKey<Type>,
    values: NodeValues<NoInfer<Type>>,
  ): Promise<void> {
    const entries = checkedValues(key, values);
    const reference = await askTree(this.#context, tree, async (snapshot) => treeReference(snapshot));
    const { changeAnnotations } = await import("../writes/change-annotations.js");
    await changeAnnotations(this.#context, reference, async (snapshot) => {
      checkKey(catalogueOf(snapshot.collection), key);
      const ids = await resolveNodes(
        snapshot as TreeSnapshot,
        entries.map(([node]) => node),
      );
      const byId = new Map(entries.map(([, value], index) => [ids[index], [value]]));
      return {
        changes: [{ name: key.name, type: key.type, oldValues: "keep" }],
        valuesOf: ({ id }) => byId.get(id),
      };
    });
  }

  /** Takes some annotations from every node. */
  async remove(trees: string, unwanted: readonly AnnotationRef[]): Promise<void> {
    const { changeAnnotations } = await import("../writes/change-annotations.js");
    await changeAnnotations(this.#context, trees, (snapshot) => {
      const keys = unwanted.map((ref) => findAnnotation(catalogueOf(snapshot.collection), ref));
      const distinct = new Map(keys.map((key) => [key.name, { ...key, oldValues: "drop" as const }]));
      return { changes: [...distinct.values()], valuesOf: () => undefined };
    });
  }

  /** An annotation's values over the tips of a tree, or of one clade. */
  summarize<Type extends AnnotationType = AnnotationType>(
    tree: string,
    annotation: string | AnnotationKey<Type>,
    { under }: SummarizeOptions = {},
  ): Promise<SummaryOf<Type>> {
    return askTree(this.#context, tree, async (snapshot) => {
      const key = findAnnotation(catalogueOf(snapshot.collection), annotation);
      const clade = await readClade(snapshot, await spanUnder(snapshot, under), { annotations: [key.name] });
      return summarizeClade(clade, 0, key) as SummaryOf<Type>;
    });
  }

  /** The nodes of a tree, or of one clade, as rows in preorder. */
  tabulate(tree: string, { under = 0, tipsOnly = false, columns }: TabulateOptions = {}): Promise<NodeTable> {
    return askTree(this.#context, tree, async (snapshot) => {
      const planned = planColumns(catalogueOf(snapshot.collection), columns);
      const annotations = planned.filter((column) => typeof column !== "string").map(({ name }) => name);
      const top = await findNode(snapshot, under);
      const clade = await readClade(snapshot, top, {
        names: true,
        lengths: true,
        supports: true,
        annotations,
      });
      return tabulateClade(clade, 0, top, planned, tipsOnly);
    });
  }
}
