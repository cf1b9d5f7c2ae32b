import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNewick } from "../../src/formats/index.js";
import { ladderNewick, plain, randomTree, SEED, starNewick } from "../support/random-trees.js";
import { annotatedTree } from "./annotated-trees.js";
import { everything, read, write } from "./reading.js";

const numRuns = Number(process.env.RUNS ?? 100);

describe.each(["nhx", "nexus", "phyloxml", "nexml", "json"])("%s", (format) => {
  test("gives back all that a tree holds, with its types", async () => {
    const property = fc.asyncProperty(annotatedTree, fc.constantFrom(7, 65_536), async (tree, size) => {
      const { text, notes } = await write([tree], format);
      const losesLabel = format === "nhx" && tree.label !== null;
      const { trees, warnings } = await read(text, { size });
      expect(trees.map(everything)).toEqual([everything(losesLabel ? tree.with({ label: null }) : tree)]);
      expect(warnings).toEqual([]);
      expect(notes).toHaveLength(losesLabel ? 1 : 0);
    });
    await fc.assert(property, { seed: SEED, numRuns });
  });

  test("keeps several trees apart and in order", async () => {
    const property = fc.asyncProperty(
      fc.array(randomTree({ maxNodes: 8 }), { minLength: 2, maxLength: 4 }),
      async (trees) => {
        expect((await read((await write(trees, format)).text)).trees.map(plain)).toEqual(trees.map(plain));
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: 20 });
  });

  test.each([ladderNewick(20_000), starNewick(20_000)])(
    "takes a very deep or wide tree (%#)",
    async (newick) => {
      const { text } = await write([parseNewick(newick)], format);
      expect((await read(text)).newick).toBe(newick);
    },
  );
});

test("Newick gives back names, lengths and supports", async () => {
  const property = fc.asyncProperty(randomTree({ negativeLengths: true }), async (tree) => {
    const { text, notes } = await write([tree], "newick");
    const back = (await read(text, { size: 5 })).tree;
    expect(plain(back).nodes).toEqual(plain(tree).nodes);
    expect(notes.some((note) => note.includes("rooted"))).toBe(back.rooted !== tree.rooted);
  });
  await fc.assert(property, { seed: SEED, numRuns });
});

test("Newick has a note whenever a tree would come back changed", async () => {
  const property = fc.asyncProperty(annotatedTree, async (tree) => {
    const { text, notes } = await write([tree], "newick");
    if (notes.length === 0) expect(everything((await read(text)).tree)).toEqual(everything(tree));
  });
  await fc.assert(property, { seed: SEED, numRuns: numRuns * 3 });
});

test.each(["phyloxml", "nexml"])("%s notes the control characters that it cannot hold", async (format) => {
  const { text, notes } = await write([parseNewick("('a\u0001b',c);")], format);
  expect((await read(text)).newick).toBe("(a\ufffdb,c);");
  expect(notes).toEqual([expect.stringContaining("control characters")]);
});

test("a NEXUS file too large for the spool's memory is whole", async () => {
  const note = "é".repeat(3_000_000);
  const tree = parseNewick(`(a[&note="${note}"],b);`);
  const { trees } = await read((await write([tree, tree, tree, tree], "nexus")).text);
  expect(trees.map((one) => one.annotations(1).note === note)).toEqual([true, true, true, true]);
});
