import fc from "fast-check";
import { expect, test } from "vitest";
import { ColumnTyper } from "../../../src/formats/tables/column-types.js";
import { parseTable } from "../../../src/formats/tables/read-table.js";
import { writeTable } from "../../../src/index.js";
import { AWKWARD_NAMES, SEED } from "../../support/random-trees.js";

const write = (header, rows, format) => [...writeTable({ header, rows }, format)].join("");

test("no cell runs as a formula, and negative numbers stay numbers", () => {
  const cells = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1", "a;=1", -2.5, "-7", null, [-1, 2]];
  expect(
    write(
      ["=h"],
      cells.map((cell) => [cell]),
      "csv",
    ).split("\n"),
  ).toEqual([
    "'=h",
    "'=1+1",
    "'+A1",
    "'-2+3",
    "'@SUM(A1)",
    "' =1",
    `"'\t=1"`,
    '"a;=1"',
    "-2.5",
    "-7",
    "",
    '"[-1,2]"',
    "",
  ]);
});

test.each(["csv", "tsv"])("%s reads back with the same values", async (format) => {
  const text = fc.constantFrom(...AWKWARD_NAMES, "two\nlines", 'say "hi", then', "-x");
  const number = fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((value) => value + 0);
  const row = fc.tuple(text, fc.option(number), fc.option(fc.boolean()), fc.array(text, { maxLength: 3 }));
  const types = ["string", "number", "boolean", "string[]"];
  const property = fc.asyncProperty(fc.array(row, { minLength: 1 }), async (rows) => {
    const table = await parseTable(write(["name", "mass", "wild", "tags"], rows, format), "t");
    const columns = types.map((type, column) => new ColumnTyper(table).read(column, type).values);
    expect(table.rows.map((_, index) => columns.map((values) => values[index] ?? null))).toEqual(rows);
  });
  await fc.assert(property, { seed: SEED, numRuns: 100 });
});

test("FASTA leaves out what it cannot hold, and refuses what is no sequence", () => {
  const rows = [
    ["Avo\nrex", "AC-T"],
    ["Bex", null],
    [null, "GG"],
  ];
  expect(write(["name", "dna"], rows, "fasta")).toBe(">Avo rex\nAC-T\n");
  expect(() => write(["name", "place"], [["Avo", "Puerto Rico"]], "fasta")).toThrow(/not a sequence/);
  expect(() => write(["name", "a", "b"], [], "fasta")).toThrow(/one column/);
});
