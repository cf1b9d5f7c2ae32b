import { createWriteStream } from "node:fs";
import { realpath, rename, rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { explainFileError } from "./input/bytes.js";

type Chunks = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** Writes a file whole or not at all, so that a failure leaves what was there. A name ending in .gz is gzipped. */
export async function writeWholeFile(path: string, chunks: Chunks): Promise<void> {
  const existing = await stat(path).catch(() => null);
  // A device or a pipe cannot be replaced by renaming.
  const target = existing?.isFile() ? await realpath(path) : path;
  const draft = existing && !existing.isFile() ? null : `${target}.${process.pid}.part`;
  try {
    const file = createWriteStream(draft ?? path, { mode: existing?.mode, flush: draft !== null });
    await (path.endsWith(".gz") ? pipeline(chunks, createGzip(), file) : pipeline(chunks, file));
    if (draft) await rename(draft, target);
  } catch (error) {
    if (draft) await rm(draft, { force: true }).catch(() => {});
    throw explainFileError(error, path, "write");
  }
}
