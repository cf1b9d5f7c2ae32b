import fc from "fast-check";
import { expect, test } from "vitest";
import {
  InputError,
  joinAnnotations,
  ParseError,
  parseNewick,
  readAnnotations,
  selectNodes,
} from "../../src/index.js";
import { annotatedTree, randomFilter } from "../support/filters.js";
import { SEED } from "../support/random-trees.js";

const PIECES = [..."\"`',;\t\n\r ()>#=<\\.-0e\0é", "🌳", "not ", " in ", "NA", "sep=", "\ufeff", ""];
const edits = fc.array(fc.tuple(fc.nat(999), fc.nat(4), fc.constantFrom(...PIECES)), {
  minLength: 1,
  maxLength: 6,
});

function mutate(text, changes) {
  return changes.reduce((so, [place, cut, piece]) => {
    const at = place % (so.length + 1);
    return so.slice(0, at) + piece + so.slice(at + cut);
  }, text);
}

test.each([
  'taxon,mass,seen,note\nAvo,1.5,2020-03-01,"a, ""b"""\nBex,NA,3/4/2020,c\n',
  "Title;;\r\n\r\n;mass;wild\r\nAvo;1,5;yes\r\nBex;1.234,5;no\r\n",
  '#id\tlineage\nAvo\tk__A; p__B\nBex\t"x"\n',
  '"mass" "n"\n"Avo" 1 2\n"Bex" 3 4\n',
  ">Avo first\nACGT\nAC-T\n>Bex|2\nGGNN\n",
])("a damaged file gives a join, or an error that names it: %j", async (sample) => {
  const tree = parseNewick("(Avo,Bex);");
  const property = fc.asyncProperty(edits, async (changes) => {
    try {
      const source = await readAnnotations({
        name: "sample.txt",
        bytes: Buffer.from(mutate(sample, changes)),
      });
      expect(joinAnnotations(tree, source).matched).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toContain("sample.txt");
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 400 });
});

test("a damaged filter gives nodes, or an error with a place", () => {
  const [tree] = fc.sample(annotatedTree(), { seed: SEED, numRuns: 1 });
  const property = fc.property(randomFilter(), edits, ({ text }, changes) => {
    const damaged = mutate(text, changes);
    try {
      expect(selectNodes(tree, damaged).every((id) => tree.has(id))).toBe(true);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const { line, column } = error.position;
      expect(column).toBeLessThanOrEqual(damaged.split("\n")[line - 1].length + 1);
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 1500 });
});
