import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNewick, parseNewickTrees, toNewick } from "../../../src/formats/index.js";
import { parseDecimal } from "../../../src/formats/numbers.js";
import { SEED } from "../../support/random-trees.js";
import { everything, named, read, typesOf } from "../reading.js";
import { NEWICK } from "../samples.js";

describe("names and labels", () => {
  test("names are kept as written", () => {
    const tree = parseNewick(`(a_b,007,'it''s',Darwin's finch, "x,y" ,A{1});`);
    expect(tree.columns.names.slice(1)).toEqual(["a_b", "007", "it's", "Darwin's finch", "x,y", "A{1}"]);
  });

  test.each([
    ["95", "auto", null, 95],
    ["'95'", "auto", "95", null],
    ["58.5/97", "auto", null, 58.5],
    ["'100.0:g__Bacillus'", "auto", "g__Bacillus", 100],
    ["100.0:g__Bacillus:0.1", "auto", "g__Bacillus", 100],
    ["Node1", "auto", "Node1", null],
    ["95", "name", "95", null],
    ["'95'", "support", null, 95],
    [":0.1[96]", "auto", null, 96],
    ["I1:0.1[96]", "auto", "I1", 96],
    ["[&posterior=0.5]", "auto", null, 0.5],
    ["[&prob=0.5]", "auto", null, 0.5],
    [":1[&&NHX:B=80]", "auto", null, 80],
    ["'[q1=0.4;pp1=0.7]':1", "auto", null, 0.7],
    ["90[&posterior=0.5]", "auto", null, 90],
    ["[0.1/0.2]:1", "auto", null, null],
  ])("the label %s, read as %s", (label, labels, name, support) => {
    expect(parseNewick(`((a,b)${label},c);`, { labels }).node(1)).toMatchObject({ name, support });
  });

  test("absent, zero and negative lengths differ", () => {
    const tree = parseNewick("(a,b:0,c:-1.5E-3,d:,e: .5 );");
    expect([1, 2, 3, 4, 5].map((id) => tree.length(id))).toEqual([null, 0, -0.0015, null, 0.5]);
  });

  test("only decimal numbers are numbers", () => {
    const decimal = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
    const texts = fc.string({ unit: fc.constantFrom(..."0019.+-eExbo _,/", "Infinity"), maxLength: 4 });
    const property = fc.property(texts, (text) => (parseDecimal(text) !== null) === decimal.test(text));
    fc.assert(property, { seed: SEED, numRuns: 20_000 });
  });

  test("the fast way to a number agrees with Number", () => {
    const property = fc.property(fc.stringMatching(/^\d{0,17}\.?\d{1,25}$/), (text) => {
      expect(parseNewick(`(a:${text},b);`).length(1)).toBe(Number(text));
    });
    fc.assert(property, { seed: SEED, numRuns: 2000 });
  });

  test.each([
    ["(a,b);", true],
    ["(a,b,c);", false],
    ["(a,b,c)r;", true],
    ["(a,b,c)90;", false],
    ["[&U](a,b);", false],
    ["[&r] (a,b,c);", true],
  ])("%s is rooted: %s", (text, rooted) => {
    expect(parseNewick(text).rooted).toBe(rooted);
  });

  test("weights are read from [&W] and from PHYLIP's last comment", () => {
    const trees = parseNewickTrees("[&W 1/4](a,b);[&W0.5](a,b);(a,b)[0.3333];(a,b);");
    expect(trees.map((tree) => [tree.weight, tree.support(0)])).toEqual([
      [0.25, null],
      [0.5, null],
      [0.3333, null],
      [null, null],
    ]);
  });
});

describe("comments", () => {
  test("values are typed by their look, and quotes make a string", () => {
    const tree = parseNewick(
      `(a[&n=1e-3,s="1",w=elk,b=TRUE,d=2020-02-29,l={1,2},t={"x,y",z},id=007,big=9007199254740993,flag,q="a]b"],b);`,
    );
    expect(tree.annotations(1)).toEqual({
      ...{ n: 0.001, s: "1", w: "elk", b: true, d: "2020-02-29", l: [1, 2], t: ["x,y", "z"] },
      ...{ id: "007", big: "9007199254740993", flag: true, q: "a]b" },
    });
    expect(typesOf(tree).d).toBe("date");
  });

  test("each program's habits", () => {
    const tree = parseNewick(
      "(a:1[&&NHX:GO=GO:0005:S=Mus musculus],b:1[&B Igr 0.25],c[&m={{1,2},{3,4}}],d:1{7});",
    );
    expect([1, 2, 3, 4].map((id) => tree.annotations(id))).toEqual([
      { GO: "GO:0005", S: "Mus musculus" },
      { Igr: 0.25 },
      { m: ["{1,2}", "{3,4}"] },
      { edge_num: 7 },
    ]);
  });

  test("widening keeps each value's text, within a tree and across trees", async () => {
    const { trees } = await read("(a[&x=1.50,y=2,z=1.0],b[&x=n/a,y={3,4}],c[&x=TRUE]);(a[&z=far],b);");
    expect(["a", "b", "c"].map((name) => named(trees[0], name).annotations)).toEqual([
      { x: "1.50", y: [2], z: "1.0" },
      { x: "n/a", y: [3, 4] },
      { x: "TRUE" },
    ]);
  });
});

describe("layout", () => {
  test.each([1, 2, 3, 7, 20])("lines wrapped every %i characters read the same", async (width) => {
    const wrapped = NEWICK.replaceAll("\n", "").replace(new RegExp(`.{${width}}`, "g"), "$&\r\n");
    expect((await read(wrapped)).trees.map(everything)).toEqual((await read(NEWICK)).trees.map(everything));
  });

  test.each([
    [" 3  1\n\n((a,b) #1,c);\n", "((a,b) #1,c);", 0],
    ["(a,b);\n// it's [the end\n(c,d);", "(a,b);", 0],
    ["2 1\n(a,b);\n\nA tree like (c,d); won't do.", "(a,b);", 1],
    ["2 1\n(a,b);\n2 1\n(c,d);", "(a,b);\n(c,d);", 0],
  ])("PAML's counts and notes: %j", async (text, newick, warnings) => {
    expect(await read(text)).toMatchObject({ newick, warnings: { length: warnings } });
  });
});

describe("endings", () => {
  test.each([
    ["(a,b)", "(a,b);", "lacks its semicolon"],
    ["(a,b)x\n[&R](c,d);", "(a,b)x;\n(c,d);", "lacks its semicolon"],
    ["(a,b);\n(c,(d:0.", "(a,b);", "cut off"],
    ["(a,b);\n(c[&rate=0.", "(a,b);", "cut off"],
    ["(a,b);\n('c", "(a,b);", "cut off"],
    ["(a,b);;\n(c,d);", "(a,b);\n(c,d);", "empty tree"],
  ])("%j loads with a warning", async (text, newick, warning) => {
    expect(await read(text)).toMatchObject({ newick, warnings: [expect.stringContaining(warning)] });
  });

  test("text without a bracket is trees of one node", async () => {
    expect((await read("Avo:1;\nBex minor;\n")).newick).toBe("Avo:1;\n'Bex minor';");
  });

  test.each([
    ["(a,b);\n((c,d),e));", 2, 10, "outside every bracket"],
    ["(a,b);\n((c,d);\n(e,f);", 2, 7, '1 "(" still open'],
    ["(a,\n b:x);", 1, 4, "not a number"],
    ["(a(b,c));", 1, 3, 'unexpected "("'],
    ["(a,b)(c,d);", 1, 6, 'unexpected "("'],
    ["(a:1:2,b);", 1, 2, 'more than one ":"'],
    ["(a,b]);", 1, 5, "closes no comment"],
    ["(a,b);\n('c,d);\n(e,f);\n", 2, 2, "never closed"],
    ["(a,(b", 1, 6, "still open"],
    ["((a)#H1,(#H1,b));", 1, 10, "network"],
    ["(a,b);\nDone in 3 s", 2, 1, "no tree"],
    ["Not found; sorry", 1, 12, "no tree"],
    ["", 1, 1, "no tree"],
    ["[only a comment]", 1, 1, "no tree"],
  ])("%j is refused at line %i, column %i", async (text, line, column, reason) => {
    for (const size of [1, 1000]) {
      await expect(read(text, { size })).rejects.toMatchObject({
        position: { file: "in", line, column },
        reason: expect.stringContaining(reason),
      });
    }
  });

  test("a place is right far into a file", async () => {
    const text = `${"(a,b);\n".repeat(3000)}(${"a,".repeat(3000)}b));`;
    await expect(read(text, { size: 1000 })).rejects.toMatchObject({
      position: { line: 3001, column: 6004 },
    });
  });
});

test("output quotes what needs it, and writes labels back", () => {
  const text = "(('a b':1e-7,'it''s':0)58.5/97,(a_b,'x=1')'12',(c,d)'100:g__X');";
  expect(toNewick(parseNewick(text))).toBe(text);
});
