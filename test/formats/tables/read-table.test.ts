import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/formats/tables/read-table.js";
import { useFolder } from "../../support/files.js";
import { describeWithPython, runPython } from "../../support/python.js";

async function read(content, options = {}) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const table = await readTable({ name: "t.csv", bytes: Buffer.from(content) }, { ...options, onWarning });
  return { ...table, cells: table.rows.map(({ cells }) => cells), warnings };
}

const CLEAN = "taxon,mass,place\nÁvo rex,3,Köln\nBex,40,north\n";
const HEADER = ["taxon", "mass", "place"];
const CELLS = [
  ["Ávo rex", "3", "Köln"],
  ["Bex", "40", "north"],
];

describe("a table as people save it reads like the clean one", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      gzip: gzipSync(CLEAN),
      "a byte-order mark": `\ufeff${CLEAN}`,
      "UTF-16 with tabs": Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
      "Windows-1252": iconv.encode(CLEAN, "windows-1252"),
      CR: CLEAN.replaceAll("\n", "\r"),
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      semicolons: CLEAN.replaceAll(",", ";"),
      bars: CLEAN.replaceAll(",", "|"),
      "spaces and quotes": 'taxon  mass place\n"Ávo rex"   3 Köln\nBex 40 north\n',
      "a declared separator": `sep=:\n${CLEAN.replaceAll(",", ":")}`,
      padding: CLEAN.replaceAll(",", " ,  "),
      "padding with tabs": CLEAN.replaceAll(",", ",\t"),
      "padded quotes": CLEAN.replace(/[^,\n]+/g, ' "$&" '),
      "trailing separators": `${CLEAN.replaceAll("\n", ",,\n")},,,,\n`,
      "a title": `Field notes,,\n,,\n${CLEAN}`,
      "a title of one word": `Traits\n${CLEAN}`,
      "a title with a comma": `Notes, 2024\n\n${CLEAN.replaceAll(",", ";")}`,
      "export details": `Exported:,2024-01-01\nBy:,the lab\n\n${CLEAN}`,
      "group names above": `name,body,\n${CLEAN}`,
      comments: `# made by hand, in May, at home\n# second draft\n${CLEAN}# the end\n`,
      "a header that starts with #": `#${CLEAN}`,
      "QIIME's types": CLEAN.replace("place\n", "place\n#q2:types,numeric,categorical\n"),
      "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    }),
  )("%s", async (_, content) => {
    expect(await read(content)).toMatchObject({ header: HEADER, cells: CELLS });
  });
});

test("a title of one word above two columns is no header", async () => {
  expect((await read("Traits\ntaxon,mass\nAvo,1\nBex,2\n")).header).toEqual(["taxon", "mass"]);
  expect((await read("Traits\ntaxon,place\nAvo,here\nBex,there\n")).header).toEqual(["taxon", "place"]);
});

test("rows know their lines, past blank ones and cells of several lines", async () => {
  const { rows } = await read('Title,\n\na,b\nAvo,"one\ntwo, ""too"""\n\nBex,x\n');
  expect(rows).toEqual([
    { line: 4, cells: ["Avo", 'one\ntwo, "too"'] },
    { line: 7, cells: ["Bex", "x"] },
  ]);
});

test("every column gets a name of its own", async () => {
  expect((await read(",a,a,a_2,,b\nAvo,1,2,3,4,5\n")).header).toEqual([
    "column1",
    "a",
    "a_3",
    "a_2",
    "column5",
    "b",
  ]);
});

test.each(['"mass" "n"\n"Avo" 1 2\n', "mass\tn\nAvo\t1\t2\n"])(
  "R's row names have no heading",
  async (text) => {
    expect(await read(text)).toMatchObject({ header: ["column1", "mass", "n"], cells: [["Avo", "1", "2"]] });
  },
);

test.each([
  ["t1\tk__A; p__B; c__\nt2\tk__A; p__C; c__\n", ["t1", "k__A; p__B; c__"]],
  ["t1,k__A;p__B\nt2,k__A;p__C\n", ["t1", "k__A;p__B"]],
  ["Avo;1,5\nBex;2,5\n", ["Avo", "1,5"]],
  ["#1\t5\n#2\t6\n", ["#1", "5"]],
])("without a header, the separator is not confused with the text: %j", async (text, first) => {
  const { header, cells } = await read(text, { header: false });
  expect([header, cells[0]]).toEqual([["column1", "column2"], first]);
});

test("a lone quote between even tabs is text", async () => {
  expect((await read('a\tb\nAvo\t"big\nBex\t5"\n')).cells).toEqual([
    ["Avo", '"big'],
    ["Bex", '5"'],
  ]);
});

test("a short row is filled, with a warning", async () => {
  const { cells, warnings } = await read("a,b,c\nAvo,1,2\nBex,1\n");
  expect([cells[1], warnings]).toEqual([["Bex", "1", ""], [expect.stringContaining("line 3")]]);
});

test.each([
  ["a,b\nAvo,1\nBex,1,5\nCil,2\n", /line 3, column 3: This row has 3 cells/],
  ['a,b\nAvo,1\nBex,"open\nCil,2\n', /line 3, column 2: .*never closed/],
  ['a,b\nAvo,"open\nBex,"x"\n', /line 2, column 2: .*never closed/],
  [" \n,,\n", /is empty/],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), /old \.xls/],
  [Buffer.from("504b0304ffff", "hex"), /damaged workbook/],
])("%j is refused with its cause", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

describeWithPython("a workbook that openpyxl wrote", () => {
  const { path } = useFolder();
  test("gives its table, past a cover sheet and a title", async () => {
    const script = `
import datetime, sys, openpyxl
book = openpyxl.Workbook()
book.active.append(["Read me first"])
sheet = book.create_sheet("Data")
for row in [["Title"], [], ["taxon", "mass", "seen", "wild", "code"], ["Avo", 0.25, datetime.date(2020, 3, 4), True, "007"]]:
    sheet.append(row)
book.save(sys.argv[1])
print("null")`;
    runPython(script, [path("t.xlsx")]);
    expect(await readTable(path("t.xlsx"))).toMatchObject({
      header: ["taxon", "mass", "seen", "wild", "code"],
      rows: [{ line: 4, cells: ["Avo", "0.25", "2020-03-04", "true", "007"] }],
    });
    expect((await readTable(path("t.xlsx"), { sheet: "1" })).header).toEqual(["Read me first"]);
    await expect(readTable(path("t.xlsx"), { sheet: "Other" })).rejects.toThrow(/"Data"/);
  });
});
