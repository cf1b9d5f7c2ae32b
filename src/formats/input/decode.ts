import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "../../errors.js";
import { peek } from "./bytes.js";

type Warn = (warning: string) => void;

/** Bytes as text: UTF-8, or UTF-16 by its mark, or else Windows-1252. Every line ends in a line feed. */
export async function* decode(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
  warn: Warn,
): AsyncGenerator<string> {
  const { head, all } = await peek(chunks, 4);
  const wide = wideEncoding(head.toString("hex", 0, 4));
  let first = true;
  let afterReturn = false;
  for await (let text of wide ? decodeWide(all, wide) : decodeBytewise(all, file, warn)) {
    if (text === "") continue;
    if ((first && text[0] === "\ufeff") || (afterReturn && text[0] === "\n")) text = text.slice(1);
    first = false;
    afterReturn = text.endsWith("\r");
    yield text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }
}

/** By the byte-order mark, or without one by the null bytes that no other text starts with. */
function wideEncoding(hex: string): string | null {
  if (hex === "fffe0000") return "utf-32le";
  if (hex === "0000feff") return "utf-32be";
  if (/^fffe|^(?:(?!00)[0-7].00){2}/.test(hex)) return "utf-16le";
  return /^feff|^(?:00(?!00)[0-7].){2}/.test(hex) ? "utf-16be" : null;
}

async function* decodeWide(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<string> {
  if (encoding.startsWith("utf-32")) {
    const decoder = (await import("iconv-lite")).default.getDecoder(encoding as "utf-32le");
    for await (const chunk of chunks) yield decoder.write(Buffer.from(chunk));
    return;
  }
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

async function* decodeBytewise(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
  warn: Warn,
): AsyncGenerator<string> {
  let encoding: "ascii" | "utf-8" | "windows-1252" = "ascii";
  for await (const bytes of wholeCharacters(chunks)) {
    if (isAscii(bytes)) {
      yield bytes.toString("latin1");
    } else if (encoding !== "windows-1252" && isUtf8(bytes)) {
      encoding = "utf-8";
      yield bytes.toString("utf8");
    } else if (encoding === "utf-8") {
      throw new InputError(
        `${file} starts as UTF-8 and goes on in another encoding. Save all of it as UTF-8.`,
      );
    } else {
      if (encoding === "ascii") warn(`${file} is not UTF-8, so it was read as Windows-1252.`);
      encoding = "windows-1252";
      // Node 20's own decoder takes this encoding for Latin-1.
      const { default: iconv } = await import("iconv-lite");
      yield iconv.decode(bytes, encoding);
    }
  }
}

/** Regroups chunks so that none ends within a UTF-8 character. */
async function* wholeCharacters(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([held, chunk]);
    let end = bytes.length;
    while (end > 0 && end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
    end = bytes[end - 1] >= 0xc0 ? end - 1 : bytes.length;
    held = bytes.subarray(end);
    yield bytes.subarray(0, end);
  }
  yield held;
}
