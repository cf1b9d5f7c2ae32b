import { InputError, UsageError } from "../errors.js";
import type { Tree } from "../tree/tree.js";
import type { InputFormat } from "./format-names.js";
import { type Input, inputName } from "./input/bytes.js";
import { TextCursor } from "./input/cursor.js";
import { readText, type TextOptions } from "./input/text.js";
import type { LabelMode } from "./newick/labels.js";
import { readNewick } from "./newick/reader.js";

/** A number of trees, or a percentage of them such as "25%", which rounds down. */
export type Burnin = number | `${number}%`;

export interface ReadOptions extends TextOptions {
  /** Told by content unless given. */
  readonly format?: InputFormat;
  /** How many trees to drop from the start of each file. */
  readonly burnin?: Burnin;
  /** Overrides whatever the file says or suggests. */
  readonly rooted?: boolean;
  readonly labels?: LabelMode;
}

/** The trees of one or more files, in order and one at a time. */
export async function* readTrees(
  inputs: Input | readonly Input[],
  options: ReadOptions = {},
): AsyncGenerator<Tree> {
  for (const input of [inputs].flat()) {
    const burnin = await countBurnin(input, options);
    let seen = 0;
    for await (const tree of readFile(input, options)) if (++seen > burnin) yield tree;
    if (seen <= burnin) {
      throw new InputError(`A burn-in of ${burnin} leaves no tree of the ${seen} in ${inputName(input)}.`);
    }
  }
}

async function* readFile(input: Input, options: ReadOptions): AsyncGenerator<Tree> {
  const file = inputName(input);
  const source = { file, format: "newick" };
  const cursor = new TextCursor(file, readText(input, options));
  try {
    for await (const tree of readNewick(cursor, options)) yield tree.with({ rooted: options.rooted, source });
  } finally {
    await cursor.close();
  }
}

async function countBurnin(input: Input, { burnin = 0, format }: ReadOptions): Promise<number> {
  if (typeof burnin === "number") return burnin;
  if (typeof input !== "string" || input === "-") {
    throw new UsageError("A burn-in in percent needs a file that can be read twice. Give a number of trees.");
  }
  let count = 0;
  for await (const _ of readFile(input, { format })) count++;
  return Math.floor((count * Number.parseFloat(burnin)) / 100);
}
