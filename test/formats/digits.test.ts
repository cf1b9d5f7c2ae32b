import fc from "fast-check";
import { expect, test } from "vitest";
import { LONGEST_NUMBER, parseDigits, writeShortest } from "../../src/formats/digits.js";
import { TextBuilder } from "../../src/formats/text-builder.js";
import { parseNewickTrees } from "../../src/index.js";
import { SEED } from "../support/random-trees.js";

const read = (text) => parseDigits(Buffer.from(`:${text},`), 1, text.length + 1);

function written(value) {
  const bytes = Buffer.alloc(1 + LONGEST_NUMBER);
  const end = writeShortest(value, bytes, 1);
  return end < 0 ? null : bytes.toString("latin1", 1, end);
}

/** A value and the doubles on either side of it. */
function around(value, reach) {
  const [bits] = new BigInt64Array(Float64Array.of(value).buffer);
  const near = BigInt64Array.from({ length: 2 * reach + 1 }, (_, at) => bits + BigInt(at - reach));
  return [...new Float64Array(near.buffer)];
}

const fractions = fc.sample(fc.noBias(fc.integer({ min: 1, max: 2 ** 53 - 1 })), {
  seed: SEED,
  numRuns: 30_000,
});
const LENGTHS = fractions
  .map((whole, at) => (whole / 2 ** 53) * 10 ** ((at % 16) - 3))
  .filter((one) => one > 1e-6);
/** Where the gap between doubles changes, or the number of digits does. */
const EDGES = Array.from({ length: 75 }, (_, at) => [2 ** (at - 22), Number(`1e${(at % 25) - 8}`)])
  .flat()
  .flatMap((value) => around(value, 20));

test("lengths are written with the digits that String gives, or left to it", () => {
  const rounded = LENGTHS.map((value, at) => Number(value.toPrecision(1 + (at % 17))));
  const values = [...LENGTHS, ...rounded, ...LENGTHS.map(Math.fround), ...EDGES, 0, -1.5, Number.NaN];
  expect(values.filter((value) => (written(value) ?? String(value)) !== String(value))).toEqual([]);
  expect(rounded.filter((value) => written(value) === null).length).toBeLessThan(rounded.length / 100);
});

test("digits are read as Number reads them, or left to it", () => {
  const halfway = Array.from({ length: 500 }, (_, at) => BigInt(at)).flatMap((step) => [
    `${2n ** 53n + step}`,
    `${2n ** 60n + step * 64n}`,
    `${2n ** 52n + step}.5`,
  ]);
  const asRaxml = LENGTHS.filter((value) => value < 100).map((value) => value.toFixed(20));
  const others = [...LENGTHS, ...EDGES].map((value, at) => value.toFixed(at % 26));
  const texts = [...halfway, ...asRaxml, ...others, "0", "5.", ".5", "000.000"];
  expect(texts.filter((text) => (read(text) ?? Number(text)) !== Number(text))).toEqual([]);
  expect(asRaxml.filter((text) => read(text) === null).length).toBeLessThan(asRaxml.length / 100);
});

test.each(["", ".", "1.2.3", "-1", "1e3", "0x1", "1234567890123456a"])("%j is not plain digits", (text) => {
  expect(read(text)).toBeNull();
});

test("a built text is its pieces joined, whatever their characters and lengths", () => {
  const piece = fc.oneof(
    fc.string({ maxLength: 80, size: "max" }),
    fc.constantFrom("é", "Ærø", "日本", "a\ud800", "x".repeat(20_000)),
    fc.double(),
    fc.constantFrom(...LENGTHS.slice(0, 100)),
  );
  const builder = new TextBuilder();
  const property = fc.property(fc.array(piece, { maxLength: 30 }), (some) => {
    const pieces = Array(100).fill(some).flat();
    for (const one of pieces) {
      if (typeof one === "number") builder.addNumber(one);
      else builder.add(one);
      builder.addMark(",");
    }
    return builder.take() === pieces.map((one) => `${one},`).join("");
  });
  fc.assert(property, { seed: SEED, numRuns: 100 });
});

test("names that recur, or that start alike, stay themselves through many trees", () => {
  const name = fc.oneof(fc.stringMatching(/^[ab]{1,14}$/), fc.stringMatching(/^x{60}[ab]{1,8}$/));
  const trees = fc.sample(fc.array(name, { minLength: 20 }), { seed: SEED, numRuns: 3000 });
  const parsed = parseNewickTrees(trees.map((names) => `(${names});`).join("\n"));
  expect(parsed.map((tree) => tree.children(0).map((id) => tree.name(id)))).toEqual(trees);
});
