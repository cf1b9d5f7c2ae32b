import { expect, test } from "vitest";
import { read } from "./reading.js";
import { AUSPICE, JPLACE, JSON_TREES } from "./samples.js";

test("Auspice", async () => {
  const { tree, newick } = await read(AUSPICE);
  expect(newick).toBe("(Avo:0.2,Bex:0)top;");
  expect(tree.source.format).toBe("auspice");
  expect(tree.annotations(1)).toEqual({
    ...{ div: 0.3, accession: "007", country: "Cuba", country_confidence: 0.75, label_clade: "A.1" },
    ...{ num_date: 2020.5, num_date_confidence: [2020, 2021], mutations: ["nuc:A1T", "nuc:C2G", "S:N5Y"] },
  });
});

test("Auspice with several trees, dates alone, or great depth", async () => {
  const dated = (name, value, children = undefined) => ({
    name,
    node_attrs: { num_date: { value } },
    children,
  });
  const tree = [dated("r", 2020.1, [dated("a", 2020.3)]), dated("b", 2021)];
  expect((await read(JSON.stringify({ tree }))).newick).toBe("(a:0.2)r;\nb;");
  const deep = `{"tree":${'{"name":"n","children":['.repeat(20_000)}${"]}".repeat(20_000)}}`;
  expect((await read(deep)).tree.depth(19_999)).toBe(19_999);
});

test("jplace, with edge numbers in braces or in square brackets", async () => {
  for (const text of [JPLACE, JPLACE.replace(/\{(\d)\}/g, "[$1]")]) {
    const { tree, newick } = await read(text);
    expect(newick).toBe("((Avo:0.2,Bex:0.09)95:0.7,Cil);");
    expect(tree.columns.annotations.get("edge_num").values).toEqual([4, 2, 0, 1, 3]);
  }
});

test("our own JSON needs few fields, and takes nodes in any order under any ids", async () => {
  expect((await read(JSON_TREES)).tree.node(1)).toMatchObject({
    length: 3,
    annotations: { rate: 0.5, hpd: [1, 2] },
  });
  const nodes = [{ id: 7, parent: 9, name: "a" }, { id: 9 }, { id: 3, parent: 9, name: "b" }];
  expect((await read(JSON.stringify({ trees: [{ nodes }] }))).newick).toBe("(a,b);");
});

test.each([
  [JSON_TREES.replace('"length": 3', '"length": "3"'), 3, '"length" must be a number'],
  [JSON_TREES.replace('"parent": 0', '"parent": 8'), 1, "no node's id"],
  [JSON_TREES.replace('"id": 2', '"id": 1'), 1, "two nodes"],
  [JSON_TREES.replace('"Bex"', "Bex"), 4, "not valid JSON"],
  [JSON_TREES.slice(0, -4), 4, "cut off"],
  [JPLACE.replace("0.2", "x"), 2, "not a number"],
  ['{"name": "a package"}', 1, "no tree"],
  ['{"trees": []}', 1, "no tree"],
])("damage is refused (%#)", async (text, line, reason) => {
  await expect(read(text)).rejects.toMatchObject({
    position: { line },
    reason: expect.stringContaining(reason),
  });
});
