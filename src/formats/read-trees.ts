import { basename } from "node:path";
import type { Listener } from "../advice.js";
import { InputError, UsageError } from "../errors.js";
import type { Tree } from "../tree/tree.js";
import { checkBurnin, type PlacedTree, readAfterBurnin } from "./burnin.js";
import type { Burnin } from "./burnin-size.js";
import { INPUT_FORMATS, type InputFormat } from "./format-names.js";
import { type Input, inputName } from "./input/bytes.js";
import { type Folder, listFolder } from "./input/folder.js";
import type { TextOptions } from "./input/text.js";
import type { LabelMode } from "./newick/labels.js";
import { NoTreeError, type ReaderOptions } from "./reader.js";

export type { Burnin };

export interface ReadOptions extends TextOptions {
  /** Told by content unless given. */
  readonly format?: InputFormat;
  /** How many trees to drop from the start of each file. */
  readonly burnin?: Burnin;
  /** Overrides whatever the file says or suggests. */
  readonly rooted?: boolean;
  readonly labels?: LabelMode;
  /** Goes on past damaged trees in Newick and NEXUS files. A warning counts them. */
  readonly skipDamaged?: boolean;
  /** Told what a file holds that has no place in its trees. */
  readonly onNote?: Listener;
}

/** A file named so was meant to hold trees, so its having none is an error even in a folder. */
const TREE_FILE = /\.(?:nwk|newick|nw|tre|tree|trees|treefile|contree|nhx|t)(?:\.(?:gz|bz2|xz))?$/i;
const CHECKLIST_FILE = /^(?:meta\.xml|(?:taxonomy|taxon|taxa|nameusage)\.(?:tsv|txt|csv))/i;
const NAMES_LISTED = 5;
const KINDS_LISTED = 20;

/** The trees of files and folders, in order and one at a time. */
export async function* readTrees(
  inputs: Input | readonly Input[],
  options: ReadOptions = {},
): AsyncGenerator<Tree> {
  for await (const { tree } of readPlacedTrees(inputs, options)) yield tree;
}

/** The same, each with its file and its place there. */
export async function* readPlacedTrees(
  inputs: Input | readonly Input[],
  options: ReadOptions,
): AsyncGenerator<PlacedTree> {
  const { burnin = 0, format, rooted } = options;
  checkBurnin(burnin);
  if (format !== undefined && !INPUT_FORMATS.includes(format)) {
    throw new UsageError(`Trees cannot be read as "${format}". Choose from ${INPUT_FORMATS.join(", ")}.`);
  }
  for (const input of [inputs].flat()) {
    const folder = await listFolder(input);
    const leftOut = new Set<string>();
    const onLeftOut = (what: string): unknown => leftOut.size < KINDS_LISTED && leftOut.add(what);
    const trees = folder
      ? readFolder(inputName(input), folder, { ...options, onLeftOut })
      : readAfterBurnin(input, burnin, { ...options, onLeftOut });
    for await (const placed of trees)
      yield rooted === undefined ? placed : { ...placed, tree: placed.tree.withProperties({ rooted }) };
    if (leftOut.size > 0) options.onNote?.(`${inputName(input)}: left out ${[...leftOut].join("; ")}.`);
  }
}

async function* readFolder(
  path: string,
  { files, subfolders }: Folder,
  options: ReadOptions & ReaderOptions,
): AsyncGenerator<PlacedTree> {
  if (options.format === "taxdump" || files.some((file) => /^nodes\.dmp\b/i.test(basename(file)))) {
    const { readTaxdumpFolder } = await import("./taxonomy/taxdump-files.js");
    const taxonomy = await readTaxdumpFolder(path, files, options);
    return yield {
      tree: taxonomy.with({ source: { file: path, format: "taxdump" } }),
      origin: path,
      position: 1,
    };
  }
  if (files.some((file) => CHECKLIST_FILE.test(basename(file)))) {
    const { readChecklistFolder } = await import("./taxonomy/checklist-files.js");
    const tree = await readChecklistFolder(path, files, options);
    if (tree) return yield { tree, origin: path, position: 1 };
  }
  const skipped: string[] = [];
  for (const file of files) {
    // What is wrong with a file that turns out to hold no tree is of no interest.
    let warnings: Parameters<Listener>[] | null = [];
    const onWarning: Listener = (...warning) =>
      warnings && warnings.length < 100 ? warnings.push(warning) : options.onWarning?.(...warning);
    try {
      for await (const placed of readAfterBurnin(file, options.burnin ?? 0, {
        ...options,
        onWarning,
        inFolder: true,
      })) {
        for (const warning of warnings ?? []) options.onWarning?.(...warning);
        warnings = null;
        yield placed;
      }
    } catch (error) {
      if (!(error instanceof NoTreeError) || TREE_FILE.test(file)) throw error;
      skipped.push(file);
    }
  }
  if (skipped.length === files.length) {
    throw new InputError(
      `There is no tree in the folder ${path}.${subfolders.length > 0 ? " Folders within it are not read." : ""}`,
    );
  }
  if (skipped.length > 0) options.onWarning?.(`${path}: skipped what holds no tree (${listNames(skipped)}).`);
  if (subfolders.length > 0)
    options.onWarning?.(`${path}: skipped the folders within it (${listNames(subfolders)}).`);
}

function listNames(paths: readonly string[]): string {
  const names = paths
    .slice(0, NAMES_LISTED)
    .map((path) => basename(path))
    .join(", ");
  return paths.length > NAMES_LISTED ? `${names} and ${paths.length - NAMES_LISTED} more` : names;
}
