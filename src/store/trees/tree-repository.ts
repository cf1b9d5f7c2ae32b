import { NameInUseError } from "../../errors.js";
import type { Trees } from "../../formats/tree-writer.js";
import type { AnnotationSummary } from "../../tree/annotations.js";
import type { TreeSummary } from "../../tree/summary.js";
import type { Tree, TreeProperties } from "../../tree/tree.js";
import { type BlockParts, EVERYTHING } from "../blocks/block.js";
import { readClade, readStoredTrees, rootSpan } from "../blocks/read-trees.js";
import type { Context } from "../context.js";
import { checkCollectionName } from "../references.js";
import type { AttributePlan } from "../writes/change-attributes.js";
import type { ImportOptions, ImportResult } from "../writes/import.js";
import type { Write } from "../writes/write.js";
import { type ImportedFile, readImportedFiles, readTaxonRule, type TaxonRule } from "./documents.js";
import { listTrees, type PageOptions, type TreeListing } from "./listing.js";
import { findCollection, listCollections, locateTrees, requireCollection } from "./locate.js";
import { type CollectionRecord, catalogueOf, propertiesOf, treeReference } from "./records.js";
import { askTree, retryOnChange, retryStream, snapshotOfTrees } from "./snapshot.js";

export type { ImportOptions, PageOptions, TreeListing };

export interface CollectionInfo {
  readonly name: string;
  readonly trees: number;
  readonly tips: number;
  readonly nodes: number;
  readonly annotations: readonly AnnotationSummary[];
  /** When it was first imported, in ISO 8601. */
  readonly created: string;
}

export interface TreeInfo
  extends Omit<TreeListing, "file">,
    Omit<TreeProperties, "attributes">,
    TreeSummary {}

export interface LoadOptions {
  /** The annotations to load with the trees: all by default. */
  readonly annotations?: readonly string[];
}

/** Whole trees and collections. A reference is `NAME` or `NAME/3`. */
export class TreeRepository {
  readonly #context: Context;

  /** @internal */
  constructor(context: Context) {
    this.#context = context;
  }

  /** Stores trees under a name, all or nothing. They are read as they are stored, so there may be any number. */
  async import(name: string, trees: Trees, options: ImportOptions = {}): Promise<ImportResult> {
    const { importTrees } = await import("../writes/import.js");
    return importTrees(this.#context, name, trees, options);
  }

  async collections(): Promise<CollectionInfo[]> {
    return (await listCollections(this.#context)).map(describeCollection);
  }

  async collection(name: string): Promise<CollectionInfo> {
    checkCollectionName(name);
    return describeCollection((await locateTrees(this.#context, name)).collection);
  }

  list(reference: string, page: PageOptions = {}): AsyncGenerator<TreeListing> {
    const context = this.#context;
    return retryStream(async function* () {
      yield* listTrees(await snapshotOfTrees(context, reference), page);
    });
  }

  info(reference: string): Promise<TreeInfo> {
    return askTree(this.#context, reference, async (stored) => {
      const {
        tips,
        nodes,
        length = null,
        absentLengths,
        height = null,
        binary,
        ultrametric = null,
      } = stored.tree;
      const { label, rooted, weight, source, attributes } = propertiesOf(stored.tree);
      const tree = treeReference(stored);
      return {
        tree,
        label,
        rooted,
        tips,
        nodes,
        length,
        absentLengths,
        height,
        binary,
        ultrametric,
        weight,
        source,
        attributes,
      };
    });
  }

  /** Loads one whole tree into memory. */
  get(reference: string, options: LoadOptions = {}): Promise<Tree> {
    return askTree(this.#context, reference, (snapshot) =>
      readClade(snapshot, rootSpan(snapshot), partsFor(options)),
    );
  }

  /** Loads trees one at a time, in order. */
  read(reference: string, options: LoadOptions = {}): AsyncGenerator<Tree> {
    const context = this.#context;
    return retryStream(async function* () {
      yield* readStoredTrees(await snapshotOfTrees(context, reference), partsFor(options));
    });
  }

  /**
   * Changes the attributes of trees, all or nothing, and tells how many trees changed. `plan` is given the trees as
   * `list` has them, and gives the changes for each. It is asked again if another writer gets in first.
   */
  async changeAttributes(reference: string, plan: AttributePlan): Promise<number> {
    const { changeAttributes } = await import("../writes/change-attributes.js");
    return changeAttributes(this.#context, reference, plan);
  }

  /** The rule that a collection keeps for which taxon each tip stands for. */
  taxonRule(reference: string): Promise<TaxonRule | null> {
    return retryOnChange(async () => readTaxonRule(await snapshotOfTrees(this.#context, reference)));
  }

  /** Gives a collection a rule in place of any that it has. Null clears it. */
  async setTaxonRule(name: string, rule: TaxonRule | null): Promise<void> {
    const { setTaxonRule } = await import("../writes/documents.js");
    return setTaxonRule(this.#context, name, rule);
  }

  /** The files that went into a collection, in order. */
  async files(name: string): Promise<ImportedFile[]> {
    checkCollectionName(name);
    return retryOnChange(async () => readImportedFiles(await snapshotOfTrees(this.#context, name)));
  }

  async rename(name: string, newName: string): Promise<void> {
    checkCollectionName(name);
    checkCollectionName(newName);
    const { withWrite } = await import("../writes/write.js");
    await withWrite(this.#context, (write) =>
      write.publish(async (run) => {
        const collection = await requireCollection(run, name);
        if (await findCollection(run, newName)) throw new NameInUseError(newName);
        await run("trees/rename", { collection: BigInt(collection.id), name: newName });
      }),
    );
  }

  /** Takes a collection from view in one commit, then frees its space. */
  async delete(name: string): Promise<void> {
    checkCollectionName(name);
    const unpublish = (write: Write): Promise<void> =>
      write.publish(async (run) => {
        const collection = await (write.repeatsInterrupted ? findCollection : requireCollection)(run, name);
        if (collection)
          await run("trees/unpublish", { collection: BigInt(collection.id), write: BigInt(write.id) });
      });
    const { withWrite } = await import("../writes/write.js");
    await withWrite(this.#context, unpublish, `delete ${name}`);
  }
}

function partsFor({ annotations }: LoadOptions): BlockParts {
  return annotations ? { ...EVERYTHING, annotations } : EVERYTHING;
}

function describeCollection(collection: CollectionRecord): CollectionInfo {
  const { name, trees, tips, nodes, created } = collection;
  return { name, trees, tips, nodes, annotations: catalogueOf(collection), created };
}
