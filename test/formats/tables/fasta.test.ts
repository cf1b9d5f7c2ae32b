import { expect, test } from "vitest";
import { readAnnotations } from "../../../src/index.js";

const read = (text) => readAnnotations({ name: "s.fa", bytes: Buffer.from(text) });

test("sequences are joined across lines, and kept as they are written", async () => {
  const { rows, columns } = await read("; a note\r\n\r\n>Avo rex \r\nAC-t\r\n nn? *\r\n>Bex\r\n> Cil\r\nGG");
  expect(rows).toEqual([
    { name: "Avo rex", line: 3 },
    { name: "Bex", line: 6 },
    { name: "Cil", line: 7 },
  ]);
  expect(columns.get("sequence")).toEqual({ type: "string", values: ["AC-tnn?*", undefined, "GG"] });
});

test.each([
  [">Avo\nACGT>Bex\nAC\n", /line 2, column 5/],
  [">Avo\nAC\n>\nGG\n", /line 3, column 1: .*no name/],
])("%j is refused at its place", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
