import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import tar from "tar-stream";
import { describe, expect, test } from "vitest";
import { useFolder } from "../support/files.js";
import { everything, named, read, readInput } from "./reading.js";
import { EDGES, LINEAGES, TAXDUMP } from "./samples.js";

const { path, write } = useFolder();

describe("a taxdump", () => {
  function folder(name, files) {
    for (const [file, text] of Object.entries(files)) write(`${name}/${file}`, text);
    return path(name);
  }

  test("has ranks, taxids, synonyms and merged ids", async () => {
    const { tree, newick } = await readInput(folder("whole", TAXDUMP));
    expect(newick).toBe("(('Avus minor','Avus major')Avus)root;");
    expect(tree.annotations(3)).toEqual({ rank: "species", taxid: 30 });
    expect([tree.aliases(1), tree.aliases(3)]).toEqual([
      ["7", "Avus <moth>"],
      ["30", "Avus grandis", "99"],
    ]);
  });

  test("reads the same from an archive, unless that is cut off", async () => {
    const archive = tar.pack();
    for (const [name, text] of Object.entries({ "readme.txt": "x".repeat(99_999), ...TAXDUMP }))
      archive.entry({ name: `dump/${name}` }, text);
    archive.finalize();
    const bytes = await buffer(archive);
    const { tree } = await read(gzipSync(bytes), { size: 100 });
    expect(tree.aliases(3).toSorted()).toEqual(["30", "99", "Avus grandis"]);
    const withoutAliases = (one) => everything(one.withColumns({ aliases: new Map() }));
    expect(withoutAliases(tree)).toEqual(withoutAliases((await readInput(folder("same", TAXDUMP))).tree));
    await expect(read(bytes.subarray(0, -1500))).rejects.toThrow("unfinished tar");
    await expect(read(gzipSync(bytes).subarray(0, -30))).rejects.toThrow("unfinished gzip");
  });

  test.each([
    ["5\t|\t7", "5\t|\t8", "line 2, column 1: the taxon 5 has the parent 8"],
    ["7\t|\t1", "7\t|\t5", "own ancestor"],
    ["30\t|", "5\t|", "line 4, column 1: the taxon 5 has a second line"],
  ])("is refused with %j as %j", async (from, to, message) => {
    const files = { ...TAXDUMP, "nodes.dmp": TAXDUMP["nodes.dmp"].replace(from, to) };
    await expect(readInput(folder("damaged", files))).rejects.toThrow(message);
  });
});

describe("a lineage table", () => {
  test("has a node for each distinct path, and its rank", async () => {
    const { tree, newick } = await read(LINEAGES);
    expect(newick).toBe("(((t1)g__Avus,t2)f__Avidae,((t3)g__Avus)f__Bexidae)k__Avia;");
    expect(named(tree, "f__Avidae").annotations).toEqual({ rank: "family" });
  });

  test.each([
    [
      "Feature ID\tTaxon\tConfidence\nt0\tUnassigned\t1\nt1\td__A; p__B\t0.9\n",
      "((t0)Unassigned,((t1)p__B)d__A);",
    ],
    ["t0\tUnassigned\nt1\td__A;p__B\n", "((t0)Unassigned,((t1)p__B)d__A);"],
    ["My moths\n\nid,Order,Family\nt1,O,F\nt2,O,NA\n", "((t1)F,t2)O;"],
    ["species,genus,family\ns1,G,F\ns2,H,F\n", "((s1)G,(s2)H)F;"],
    ["family;genus;tip\nF;G;t1\nE;G;t2\n", "(((t1)G)F,((t2)G)E);"],
    ["name,lineage\nt1,A;B\nt2,A;C\n", "((t1)B,(t2)C)A;"],
  ])("is told by its content: %j", async (text, newick) => {
    expect(await read(text)).toMatchObject({ newick, tree: { rooted: true, source: { format: "lineage" } } });
  });

  test.each([
    ["t1\tA(100);B(98);\nt2\tA(100);C(51);\n", "((t1)B,(t2)C)A;"],
    ["t1,A,B\nt2,A,C\n", "((t1)B,(t2)C)A;"],
    ["A,B,t1\nA,C,t2\n", "((t1)B,(t2)C)A;"],
    ["id,level1,level2\nt1,A,B\nt2,A,\n", "((t1)B,t2)A;"],
  ])("can be asked for: %j", async (text, newick) => {
    expect((await read(text, { format: "lineage" })).newick).toBe(newick);
  });
});

describe("an edge list", () => {
  test("has lengths, and its other columns are annotations", async () => {
    const { tree, newick } = await read(EDGES);
    expect(newick).toBe("((Avo:1,Bex:2)x:3,Cil)r;");
    expect(named(tree, "Avo").annotations).toEqual({ mass: 2.5 });
  });

  test.each([
    ["r\tx\nx\ta\nx\tb\n", "((a,b)x)r;"],
    ["a x 1\nb x 2\nx r 3\n", "((a:1,b:2)x:3)r;"],
    ["child;parent;length\na;r;0,5\nr;;\n", "(a:0.5)r;"],
    ['"parent","node","branch.length","label"\n3,1,0.5,"a"\n3,2,1,"b"\n3,3,NA,NA\n', "(a:0.5,b:1);"],
  ])("is told by its content: %j", async (text, newick) => {
    expect((await read(text)).newick).toBe(newick);
  });

  test.each([
    ["r,a\nx,a\n", 3, "network"],
    ["r,a\nx,b\n", 3, "one root"],
    ["r,c\na,b\nb,a\n", expect.any(Number), "own ancestor"],
  ])("%j is refused", async (rows, line, reason) => {
    await expect(read(`parent,child\n${rows}`)).rejects.toMatchObject({
      position: { line },
      reason: expect.stringContaining(reason),
    });
  });
});

test("a table of traits is no tree", async () => {
  await expect(read("species,island,mass\nAvo,Cuba,1\nBex,Cuba,2\n")).rejects.toThrow("no tree");
});
