import type { OutputFormat } from "./format-names.js";
import { writeJson } from "./json/writer.js";
import { writeNewick } from "./newick/writer.js";
import type { Trees, TreeWriter } from "./tree-writer.js";

export interface WriteOptions {
  /** Newick by default. */
  readonly format?: OutputFormat;
  /** Told what the format could not hold. */
  readonly onNote?: (note: string) => void;
}

const WRITERS: Readonly<Record<OutputFormat, TreeWriter>> = { newick: writeNewick, json: writeJson };

/** Trees as text, in pieces, so that no tree has to fit in one string. */
export function writeTrees(
  trees: Trees,
  { format = "newick", onNote }: WriteOptions = {},
): AsyncGenerator<string> {
  return WRITERS[format](trees, (note) => onNote?.(note));
}
