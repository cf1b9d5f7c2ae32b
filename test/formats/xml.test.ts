import { expect, test } from "vitest";
import { named, read } from "./reading.js";
import { NEXML, PHYLOXML } from "./samples.js";

test("phyloXML", async () => {
  const { tree, newick } = await read(`\n${PHYLOXML}`);
  expect(newick).toBe("(('Avo & co':1,'Bex minor')89/0.9:0.5,'Cil <3');");
  expect(tree).toMatchObject({ label: "moths", rooted: false, source: { format: "phyloxml" } });
  expect([2, 3, 4].map((id) => tree.annotations(id))).toEqual([
    { sequence_name: "not the tip's name", sequence: "ACGT", "x:depth": 12 },
    { taxonomy_id: "007", scientific_name: "Bex minor" },
    { "x:seen": true },
  ]);
  expect(tree.support(2)).toBeNull();
});

test("NeXML, with its matrices after its trees", async () => {
  const { tree, newick, warnings } = await read(NEXML);
  expect(newick).toBe("((Avo:1,Bex:2)95:3,Cil):9;");
  expect(tree).toMatchObject({ label: "moths", rooted: true });
  expect(["Avo", "Bex", "Cil"].map((name) => named(tree, name).annotations)).toEqual([
    { "x:link": ["urn:1", "urn:2"], "x:rate": 0.5, habitat: "dry", mass: 1.5, character_2: -2 },
    { habitat: "dry&1" },
    { sequence: "ACGT" },
  ]);
  expect(warnings).toEqual([expect.stringContaining("network")]);
});

const withEntity = (definition) =>
  `<!DOCTYPE phyloxml [<!ENTITY x ${definition}>]>\n<phyloxml><phylogeny><clade><name>&x;</name></clade></phylogeny></phyloxml>`;

test.each([
  ["an entity", withEntity('"text"'), 2, "never expanded"],
  ["an outside entity", withEntity('SYSTEM "other.txt"'), 2, "never expanded"],
  ["a cut-off file", PHYLOXML.slice(0, -25), 9, "cut off"],
  ["a bad length", PHYLOXML.replace(">1</b", ">long</b"), 4, "not a number"],
  ["a web page", "<!DOCTYPE html><html></html>", 1, "no tree"],
  ["an empty document", "<phyloxml/>", 1, "no tree"],
  ["two parents", NEXML.replace('target="n3"', 'target="n2"'), 8, "network"],
  ["two roots", NEXML.replace('<edge source="n0" target="n3"/>', ""), 9, "one root"],
  ["a cycle", NEXML.replace('source="n0" target="n4"', 'source="n1" target="n4"'), 9, "own ancestor"],
  ["an undeclared node", NEXML.replace('<node id="n2" otu="b"/>', ""), 9, "no <node>"],
])("%s is refused", async (_, text, line, reason) => {
  await expect(read(text)).rejects.toMatchObject({
    position: { line },
    reason: expect.stringContaining(reason),
  });
});
