import { createReadStream } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { InputError, NotFoundError } from "../../errors.js";

/** Text of this size is still a small object to V8, which is quicker to make and to collect. */
const CHUNK_BYTES = 96 * 1024;

/** A path, `-` for standard input, or bytes from anywhere with a name for messages. */
export type Input =
  string | { readonly name: string; readonly bytes: Uint8Array | AsyncIterable<Uint8Array> };

export const STANDARD_INPUT = "standard input";

export function inputName(input: Input): string {
  if (typeof input !== "string") return input.name;
  return input === "-" ? STANDARD_INPUT : input;
}

/** The size of a plain file on disk or of a folder's files, or null for anything else. */
export async function inputSize(input: Input): Promise<number | null> {
  if (typeof input !== "string" || input === "-") return null;
  const stats = await stat(input).catch(() => null);
  if (!stats?.isDirectory()) return stats?.isFile() ? stats.size : null;
  const names = await readdir(input).catch(() => []);
  const entries = await Promise.all(names.map((name) => stat(join(input, name)).catch(() => null)));
  return entries.reduce((sum, entry) => sum + (entry?.isFile() ? entry.size : 0), 0);
}

/** The bytes of an input as they are, before any decompression. */
export async function* readBytes(
  input: Input,
  onBytes?: (count: number) => void,
): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of openBytes(input)) {
      onBytes?.(chunk.length);
      yield chunk;
    }
  } catch (error) {
    throw explainFileError(error, inputName(input), "read");
  }
}

async function* openBytes(input: Input): AsyncGenerator<Uint8Array> {
  if (input === "-") return yield* process.stdin;
  if (typeof input === "string") return yield* createReadStream(input, { highWaterMark: CHUNK_BYTES });
  for await (const bytes of input.bytes instanceof Uint8Array ? [input.bytes] : input.bytes) {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
  }
}

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "its name is too long",
};

/** Turns a system error about a file into one that a user can act on, and leaves any other alone. */
export function explainFileError(error: unknown, path: string, action: "read" | "write"): unknown {
  const code = (error as NodeJS.ErrnoException).code ?? "";
  if (!Object.hasOwn(FILE_PROBLEMS, code)) return error;
  const Kind = code === "ENOENT" ? NotFoundError : InputError;
  return new Kind(`Cannot ${action} ${path}: ${FILE_PROBLEMS[code]}.`, { cause: error });
}

/** @internal */
export interface Peeked {
  /** At least the bytes asked for, unless the stream is shorter. */
  readonly head: Buffer;
  /** The whole stream, head included. */
  readonly all: AsyncIterable<Uint8Array>;
}

/** @internal */
export async function peek(chunks: AsyncIterable<Uint8Array>, count: number): Promise<Peeked> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < count) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return { head, all: all() };
}
