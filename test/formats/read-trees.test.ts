import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readTrees } from "../../src/formats/index.js";
import { useFolder } from "../support/files.js";
import { read, readInput } from "./reading.js";
import { SAMPLES } from "./samples.js";

const { path, write } = useFolder();
const numbered = (count) => Array.from({ length: count }, (_, index) => `(t${index},b);\n`).join("");

test("formats are told by content", async () => {
  const found = await Promise.all(Object.values(SAMPLES).map((sample) => read(gzipSync(sample))));
  expect(found.map(({ tree }) => tree.source.format).join(" ")).toBe(
    "nhx nexus phyloxml nexml auspice jplace json lineage edges",
  );
});

test("an option overrides a file's rootedness", async () => {
  expect((await read("[&R](a,b);", { rooted: false })).tree.rooted).toBe(false);
});

test("a reader that stops early closes its input", async () => {
  let closed = false;
  async function* endless() {
    try {
      for (;;) yield Buffer.from(numbered(100));
    } finally {
      closed = true;
    }
  }
  for await (const _ of readTrees({ name: "in", bytes: endless() })) break;
  expect(closed).toBe(true);
});

describe("burn-in", () => {
  test.each([
    [3, 10, "t3"],
    ["25%", 10, "t2"],
    ["32.3%", 1000, "t323"],
  ])("%s of %i, from a stream and from a file", async (burnin, count, first) => {
    expect((await read(numbered(count), { burnin })).tree.name(1)).toBe(first);
    expect((await readInput(write("sample", numbered(count)), { burnin })).tree.name(1)).toBe(first);
  });

  test("a percentage of a pipe that has a path, warning once", async () => {
    execFileSync("mkfifo", [path("pipe")]);
    const [found] = await Promise.all([
      readInput(path("pipe"), { burnin: "50%" }),
      writeFile(path("pipe"), `${numbered(4)}(cut`),
    ]);
    expect(found).toMatchObject({ newick: "(t2,b);\n(t3,b);", warnings: { length: 1 } });
  });

  test("it must leave a tree, and be a count or a percentage", async () => {
    await expect(read(numbered(2), { burnin: 2 })).rejects.toThrow("leaves no tree");
    await expect(read(numbered(2), { burnin: 0.25 })).rejects.toThrow("A burn-in is a number");
  });
});

describe("a folder", () => {
  test("gives its tree files in natural order, and names what it skips", async () => {
    const files = {
      "g10.tre": "(c,c);",
      G2: "(b,b);",
      "g1.tre.gz": gzipSync("(a,a);"),
      ".hidden.tre": "(x,x);",
      "run.log": "[INFO] started; it's running\n",
      "aln.nex": "#NEXUS\nbegin data; end;",
      "traits.csv": "parent,child\na,b\n",
      "old/g3.tre": "(x,x);",
    };
    for (const [name, content] of Object.entries(files)) write(`genes/${name}`, content);
    expect(await readInput(path("genes"))).toMatchObject({
      newick: "(a,a);\n(b,b);\n(c,c);",
      warnings: [expect.stringContaining("aln.nex, run.log, traits.csv"), expect.stringContaining("(old)")],
    });
  });

  test.each([
    ["b.txt", "((a,b);", "still open"],
    ["b.treefile", "", "no tree"],
  ])("is refused for a damaged %s", async (name, content, message) => {
    write(`${name}-folder/a.tre`, "(a,b);");
    write(`${name}-folder/${name}`, content);
    await expect(readInput(path(`${name}-folder`))).rejects.toThrow(message);
  });

  test("must hold a tree", async () => {
    write("none/notes.txt", "nothing yet");
    await expect(readInput(path("none"))).rejects.toThrow("no tree");
  });
});
