import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readTrees } from "../../../src/formats/index.js";
import { readWholeText } from "../../../src/formats/input/text.js";
import { inPieces } from "../reading.js";

const TEXT = "(Aéö,€uro);\n(a,b);\n";

describe.each([1, 3, 1000])("in pieces of %i bytes", (size) => {
  test.each([
    ["utf-8", false],
    ["utf-8", true],
    ["utf-16le", true],
    ["utf-16be", true],
    ["utf-16le", false],
    ["utf-32le", true],
    ["windows-1252", false],
  ])("%s, with a mark: %s", async (encoding, addBOM) => {
    for (const ending of ["\n", "\r\n", "\r"]) {
      const warnings = [];
      const bytes = iconv.encode(TEXT.replaceAll("\n", ending), encoding, { addBOM });
      const text = await readWholeText(inPieces(bytes, size), {
        onWarning: (warning) => warnings.push(warning),
      });
      expect(text).toBe(TEXT);
      expect(warnings).toHaveLength(encoding === "windows-1252" ? 1 : 0);
    }
  });
});

// `(a,b);` and a line feed, as the programs of these names pack it.
const PACKED = {
  gzip: gzipSync("(a,b);\n"),
  bzip2: Buffer.from(
    "425a683931415926535950426c09000000d90000100064000830002000220d33421807c12145dc914e142414109b0240",
    "hex",
  ),
  xz: Buffer.from(
    "fd377a585a000004e6d6b4460200210116000000742fe5a301000628612c62293b0a0000fe5d6721d5e5f24000011f07162eb8731fb6f37d010000000004595a",
    "hex",
  ),
};

describe.each(Object.entries(PACKED))("%s", (name, packed) => {
  test.each([1, 1000])(
    "is unpacked, and so are files joined end to end (%i bytes at a time)",
    async (size) => {
      expect(await readWholeText(inPieces(packed, size))).toBe("(a,b);\n");
      expect(await readWholeText(inPieces(Buffer.concat([packed, packed, packed]), size))).toBe(
        "(a,b);\n".repeat(3),
      );
    },
  );

  test("is refused if it is cut off anywhere, or changed", async () => {
    const changed = Buffer.from(packed);
    changed[packed.length >> 1] ^= 0x10;
    const cut = Array.from({ length: packed.length - 8 }, (_, index) => packed.subarray(0, index + 8));
    for (const bytes of [changed, ...cut]) {
      await expect(readWholeText(inPieces(bytes))).rejects.toThrow(
        `in is a damaged or unfinished ${name} file`,
      );
    }
  });

  test("two files can be read in step", async () => {
    const [first, second] = [0, 1].map(() => readTrees(inPieces(Buffer.concat(Array(100).fill(packed)), 50)));
    for (let count = 0; count < 100; count++) {
      expect([(await first.next()).value.size, (await second.next()).value.size]).toEqual([3, 3]);
    }
  });
});

test.each([10, 1000])("a stray byte in UTF-8 spoils no other letter (%i bytes at a time)", async (size) => {
  const bytes = Buffer.concat([Buffer.from(`éö${" ".repeat(20)}`), Buffer.from([0xe9, 0x20])]);
  const warnings = [];
  const text = await readWholeText(inPieces(bytes, size), { onWarning: (warning) => warnings.push(warning) });
  expect([text, warnings.length]).toEqual([`éö${" ".repeat(20)}é `, 1]);
});

test.each(["windows-1251", "Shift_JIS"])("XML may declare %s", async (encoding) => {
  const text = `<?xml version="1.0" encoding="${encoding}"?><name>Моль</name>`;
  expect(await readWholeText(inPieces(iconv.encode(text, encoding), 3))).toBe(text);
});

test("a sound xz file that cannot be read is not called damaged", async () => {
  const withSha256 = Buffer.from(
    "fd377a585a00000ae1fb0ca10200210116000000742fe5a301000528612c62293b000000c7eb92bcf94f029b898f4455dff9e4ae5ea68fc639a2e94142f1c78627396d1b000136066b81f940189b4b9a01000000000a595a",
    "hex",
  );
  await expect(readWholeText(inPieces(withSha256))).rejects.toThrow('Unpack it with "xz -d"');
});

test("a missing file is named", async () => {
  await expect(readWholeText("/no/such.nwk")).rejects.toThrow(
    "Cannot read /no/such.nwk: there is no such file",
  );
});
