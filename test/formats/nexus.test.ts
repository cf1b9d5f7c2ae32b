import { describe, expect, test } from "vitest";
import { readTrees } from "../../src/formats/index.js";
import { readMatrices } from "../../src/formats/matrices/read-matrices.js";
import { inPieces, named, read } from "./reading.js";
import { NEXUS } from "./samples.js";

const trees = (commands, before = "") => `#NEXUS\n${before}\nbegin trees;\n${commands}\nend;\n`;

test("labels, marks, translation, taxon comments and a matrix", async () => {
  const { trees, tree, newick, warnings } = await read(NEXUS);
  expect(newick).toBe("((Avo:1,'Bex minor':1)3:1,Cil:2);\n(Avo,'Bex minor',Cil);");
  expect(trees).toMatchObject([
    { label: "first", rooted: true, weight: 0.5 },
    { label: "second tree", rooted: false, weight: null },
  ]);
  expect(["Avo", "Bex minor", "Cil"].map((name) => named(tree, name).annotations)).toEqual([
    { rate: 2, host: "elk", wings: "absent", "tail shape": "round&flat" },
    { wings: "present" },
    { wings: "present", "tail shape": "round/flat" },
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  ["numbers stand for places in TAXA", trees("tree t=(2,1);", "begin taxa; taxlabels a b; end;"), "(b,a);"],
  ["unless they are names there", trees("tree t=(2,1);", "begin taxa; taxlabels 2 1; end;"), "(2,1);"],
  ["keys may be words", trees("translate x a, y b, n top,; tree t=(x,y)n;"), "(a,b)top;"],
  ["names may hold spaces", trees("translate 1 Avo major,\n2 b; tree t=(1,2);"), "('Avo major',b);"],
  ["commas may be lacking", trees("translate\n1 a\n2 b\n; tree t=(1,2);"), "(a,b);"],
  [
    "a block has its own table",
    trees("translate x a; tree t=(x,b); end; begin trees; tree t=(x,b);"),
    "(a,b);\n(x,b);",
  ],
  ["files may be joined", trees("tree t=(a,b);") + trees("tree t=(c,d);"), "(a,b);\n(c,d);"],
  [
    "other blocks may hold trees",
    trees("tree t=(a,b);", "begin mesquite; tree x=(c,d); endblock;"),
    "(a,b);",
  ],
  ["text may stand between blocks", trees("tree t=(a,b);", "made by a tree program\nbegin x; end"), "(a,b);"],
  ["the mark may be lacking", "[made today]\nBEGIN TREES; TREE t=(a,b); END;", "(a,b);"],
])("%s", async (_, text, newick) => {
  expect(await read(text)).toMatchObject({ newick, warnings: [] });
});

test("UTREE is no mark", async () => {
  expect((await read(trees("UTREE 1 = (a,b);"))).tree.rooted).toBe(true);
});

describe("endings", () => {
  const running = "#NEXUS\nbegin trees;\ntree s0 = (a,b);\n";
  const next = "tree s1 [&lnP=-1] = [&R] ('a':[&r=1]1,b:2";

  test("a running analysis gives its whole trees, wherever it is cut", async () => {
    for (let end = 0; end <= next.length; end++) {
      expect(await read(running + next.slice(0, end))).toMatchObject({
        newick: "(a,b);",
        warnings: { length: 1 },
      });
    }
  });

  test.each([
    ["tree t = (a,b)", "(a,b);", "semicolon"],
    ["tree t = (a,b):1\ntree u = (c,d);", "(a,b):1;\n(c,d);", "semicolon"],
    ["tree t = ;\ntree u = (c,d);", "(c,d);", "empty"],
    ["translate 1 a; tree t = (1,2);", "(a,2);", 'TRANSLATE lacks "2"'],
  ])("%j loads with a warning", async (commands, newick, warning) => {
    expect(await read(trees(commands))).toMatchObject({
      newick,
      warnings: [expect.stringContaining(warning)],
    });
  });

  test.each([
    ["tree t = (a,b);\ntree u = (c,d;", 5, "still open"],
    ["tree t = (a,b);\ntree u (c,d);", 5, '"="'],
    ["tree t = (a,b);\ntre u = (c,d);", 5, "TREE name"],
    ["translate 1 a, 1 b;", 4, "two names"],
    ["tree t = (a,b); [never closed", 4, "never closed"],
    ["", 5, "no tree"],
  ])("%j is refused", async (commands, line, reason) => {
    await expect(read(trees(commands))).rejects.toMatchObject({
      position: { line },
      reason: expect.stringContaining(reason),
    });
  });
});

test("a posterior sample streams", async () => {
  let served = 0;
  async function* endless() {
    yield Buffer.from("#NEXUS\nbegin trees;\n");
    for (; ; served++) yield Buffer.from(`tree t = (${"a[&r=1],".repeat(999)}b);\n`);
  }
  for await (const tree of readTrees({ name: "in", bytes: endless() })) {
    expect(tree.tipCount()).toBe(1000);
    break;
  }
  expect(served).toBeLessThan(100);
});

describe("matrices", () => {
  const data = (format, matrix, nchar = 4) =>
    `begin data; dimensions nchar=${nchar}; format ${format}; matrix\n${matrix}\n; end;`;
  const columnsOf = async (block) => {
    const { taxa, columns } = await readMatrices(inPieces(`#NEXUS\n${block}`));
    expect(taxa).toEqual(["a", "b"]);
    return Object.fromEntries(columns.map(({ name, values }) => [name, values]));
  };

  test.each([
    ["datatype=dna", "a AC\nGT b AC[x]-?", ["ACGT", "AC-?"]],
    ["datatype=dna interleave matchchar=.", "a AC\nb .T\n\na G T\nb .{AG}", ["ACGT", "ATGR"]],
    ["datatype=protein interleave=no", "a MK\nLV\nb MK(LI)V", ["MKLV", "MKXV"]],
    ["datatype=mixed(standard:1-2,dna:3-4)", "a 01AC\nb 10GT", ["01AC", "10GT"]],
  ])("sequences with %s", async (format, matrix, sequence) => {
    expect(await columnsOf(data(format, matrix))).toEqual({ sequence });
  });

  test("continuous characters are numbers", async () => {
    expect(await columnsOf(data("datatype=continuous", "a -1.5 (1 2)\nb ? 1e3", 2))).toEqual({
      character_1: [-1.5, undefined],
      character_2: [[1, 2], [1000]],
    });
  });

  test("the pages of a matrix may spell a name with a space or an underscore", async () => {
    const block = data("datatype=dna interleave", "'a b' AC\n\na_b GT");
    expect(await readMatrices(inPieces(`#NEXUS\n${block}`))).toMatchObject({
      taxa: ["a b"],
      columns: [{ values: ["ACGT"] }],
    });
  });

  test("a matrix may be transposed, or lack its names", async () => {
    const block = (format, matrix) =>
      `begin taxa; taxlabels a b; end; ${data(format, matrix, 2).replace("data", "characters")}`;
    expect(await columnsOf(block("transpose", "fur 01\nfin 11"))).toEqual({
      fur: ["0", "1"],
      fin: ["1", "1"],
    });
    expect(await columnsOf(block("nolabels datatype=dna", "AC\nGT"))).toEqual({ sequence: ["AC", "GT"] });
  });

  test("a matrix after the trees reaches them, by loosely matching names", async () => {
    const { tree } = await read(trees("tree t=(Avo_major,b);") + data("datatype=dna", "'avo major' ACGT"));
    expect(tree.annotations(1)).toEqual({ sequence: "ACGT" });
  });

  test("a matrix reaches only the trees of its own taxa", async () => {
    const blocks = ["x", "y"].map(
      (title, at) => `begin taxa; title ${title}; taxlabels a b; end;
        begin characters; link taxa=${title}; dimensions nchar=1; format datatype=dna; matrix a ${"AC"[at]}; end;
        begin trees; link taxa=${title}; tree t=(a,b); end;`,
    );
    const found = await read(`#NEXUS\n${blocks.join("\n")}`);
    expect(found.trees.map((tree) => tree.annotations(1))).toEqual([{ sequence: "A" }, { sequence: "C" }]);
  });

  test("a damaged matrix costs the trees nothing, and is an error when it is what was asked for", async () => {
    const text = trees("tree t=(a,b);", data("datatype=dna", "a ACG\nb ACGT"));
    expect(await read(text)).toMatchObject({
      newick: "(a,b);",
      warnings: [expect.stringContaining("does not have the 4 values")],
    });
    await expect(readMatrices(inPieces(text))).rejects.toThrow("does not have the 4 values");
  });
});
