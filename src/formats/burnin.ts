import { InputError, UsageError } from "../errors.js";
import type { Tree } from "../tree/tree.js";
import { type Burnin, isBurnin, treesInBurnin } from "./burnin-size.js";
import { type Input, inputName, inputSize, readBytes } from "./input/bytes.js";
import { type FileOptions, readFile } from "./read-file.js";

/** A tree, with the file or collection that it is from and its place there, from 1. */
export interface PlacedTree {
  readonly tree: Tree;
  readonly origin: string;
  readonly position: number;
}

export function checkBurnin(burnin: Burnin): void {
  if (!isBurnin(burnin))
    throw new UsageError(`A burn-in is a number of trees, or a percentage below 100, and not ${burnin}.`);
}

/** The trees of one file, without its first ones. */
export async function* readAfterBurnin(
  input: Input,
  burnin: Burnin,
  options: FileOptions,
): AsyncGenerator<PlacedTree> {
  if (typeof burnin !== "number") return yield* readAfterShare(input, burnin, options);
  const origin = inputName(input);
  let seen = 0;
  for await (const tree of readFile(input, options))
    if (++seen > burnin) yield { tree, origin, position: seen };
  if (seen <= burnin)
    throw new InputError(`A burn-in of ${burnin} leaves no tree of the ${seen} in ${origin}.`);
}

/** The trees must be counted first. What can be read only once, such as a pipe, is kept for the second pass. */
async function* readAfterShare(
  input: Input,
  share: `${number}%`,
  options: FileOptions,
): AsyncGenerator<PlacedTree> {
  if (Number.parseFloat(share) === 0) return yield* readAfterBurnin(input, 0, options);
  const name = inputName(input);
  const isFile = (await inputSize(input)) !== null && !/^\/dev\/(?:stdin|fd\/)/.test(name);
  const spool = isFile ? null : new (await import("./spool.js")).Spool();
  async function* kept(): AsyncGenerator<Uint8Array> {
    for await (const chunk of readBytes(input)) {
      await spool?.add(chunk);
      yield chunk;
    }
  }
  try {
    let count = 0;
    const quiet = { ...options, onWarning: undefined, onBytes: undefined };
    for await (const _ of readFile({ name, bytes: kept() }, quiet)) count++;
    const burnin = treesInBurnin(share, count);
    yield* readAfterBurnin(spool ? { name, bytes: spool.bytes() } : input, burnin, options);
  } finally {
    await spool?.close();
  }
}
