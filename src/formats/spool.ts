import { randomUUID } from "node:crypto";
import { type FileHandle, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { explainFileError } from "./input/bytes.js";

const BYTES_IN_MEMORY = 16 * 1024 * 1024;

/** Keeps a stream for reading again: a little in memory, and any more in a file that has no name. */
export class Spool {
  #held: Uint8Array[] = [];
  #heldBytes = 0;
  #file: FileHandle | undefined;

  async add(chunk: string | Uint8Array): Promise<void> {
    const bytes = Buffer.from(chunk);
    this.#held.push(bytes);
    this.#heldBytes += bytes.length;
    if (this.#heldBytes < BYTES_IN_MEMORY) return;
    try {
      this.#file ??= await openNameless();
      await this.#file.appendFile(Buffer.concat(this.#held));
    } catch (error) {
      throw explainFileError(error, `a temporary file in ${tmpdir()}`, "write");
    }
    this.#held = [];
    this.#heldBytes = 0;
  }

  async *bytes(): AsyncGenerator<Uint8Array> {
    if (this.#file)
      yield* this.#file.createReadStream({ start: 0, autoClose: false, highWaterMark: 2 ** 18 });
    const held = Buffer.concat(this.#held);
    for (let at = 0; at < held.length; at += 2 ** 18) yield held.subarray(at, at + 2 ** 18);
  }

  async *text(): AsyncGenerator<string> {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    for await (const bytes of this.bytes()) yield decoder.decode(bytes, { stream: true });
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }
}

/** Once it is unlinked, the system frees it however the process ends. */
async function openNameless(): Promise<FileHandle> {
  const path = join(tmpdir(), `phylostore-${randomUUID()}`);
  const file = await open(path, "ax+", 0o600);
  await rm(path);
  return file;
}
