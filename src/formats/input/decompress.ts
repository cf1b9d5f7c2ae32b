import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError, PhylostoreError } from "../../errors.js";
import { peek } from "./bytes.js";

/** Unpacks a stream if its first bytes say that it is compressed. */
export async function* decompress(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
): AsyncGenerator<Uint8Array> {
  const { head, all } = await peek(chunks, 2);
  if (head[0] !== 0x1f || head[1] !== 0x8b) return yield* all;
  try {
    // The pipeline's errors surface through the stream that it returns.
    yield* pipeline(all, createGunzip({ chunkSize: 256 * 1024 }), () => {});
  } catch (error) {
    if (error instanceof PhylostoreError) throw error;
    const reason = (error as Error).message;
    throw new InputError(`${file} is a damaged or unfinished gzip file (${reason}). Fetch or make it again.`);
  }
}
