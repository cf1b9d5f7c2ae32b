import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ParseError } from "../../src/errors.js";
import { Taxdump } from "../../src/formats/taxonomy/taxdump.js";
import { checkStorable } from "../../src/store/writes/storable.js";
import { SEED } from "../support/random-trees.js";
import { everything, read } from "./reading.js";
import { SAMPLES, TAXDUMP } from "./samples.js";

const numRuns = Number(process.env.RUNS ?? 300);
const INSERTS = [
  ..."()[]{}<>,;:='\"&\\/|#*\n\t 0-",
  "",
  "",
  "null",
  "1e999",
  "end;",
  '""',
  "__proto__",
  "\\ud800",
  "\\u0000",
];

/** Cuts, overwrites, repeats or ends a text in a few places. */
function mutations(sample) {
  const edit = fc.record({
    at: fc.noBias(fc.nat(sample.length)),
    span: fc.oneof(fc.nat(2), fc.nat(2), fc.nat(40), fc.constant(0)),
    insert: fc.option(fc.constantFrom(...INSERTS)),
  });
  const ending = fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, fc.nat(sample.length));
  return fc
    .tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), ending)
    .map(([edits, end]) =>
      edits
        .reduce(
          (text, { at, span, insert }) =>
            text.slice(0, at) + (insert ?? text.slice(at, at + span).repeat(2)) + text.slice(at + span),
          sample,
        )
        .slice(0, end),
    );
}

/** Trees fit to store, or an error with a place within the text. Anything else is thrown. */
async function outcome(reading, text) {
  try {
    const trees = await reading;
    expect(trees.length).toBeGreaterThan(0);
    for (const tree of trees) checkStorable(tree, 1);
    return trees.map(everything);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    expect(error.position.line).toBeGreaterThanOrEqual(1);
    expect(error.position.line).toBeLessThanOrEqual(text.split("\n").length);
    expect(error.position.column).toBeGreaterThanOrEqual(1);
    return "refused";
  }
}

describe.each(Object.entries(SAMPLES))("%s", (_, sample) => {
  test("damage gives trees or a positioned error, the same however the bytes arrive", async () => {
    const property = fc.asyncProperty(mutations(sample), async (text) => {
      const [whole, pieces] = await Promise.all(
        [65_536, 23].map((size) =>
          outcome(
            read(text, { size }).then(({ trees }) => trees),
            text,
          ),
        ),
      );
      expect(pieces).toEqual(whole);
    });
    await fc.assert(property, { seed: SEED, numRuns });
  });

  test("reads the same a byte at a time", async () => {
    // The padding carries the sample past what is read ahead to tell its format.
    const padded = `${" ".repeat(300)}\n${sample}`;
    expect((await read(padded, { size: 1 })).trees.map(everything)).toEqual(
      (await read(sample)).trees.map(everything),
    );
  });
});

test("a damaged taxdump gives a tree or a positioned error", async () => {
  async function build(nodes, names) {
    const dump = new Taxdump();
    await dump.add("nodes", "nodes.dmp", [nodes]);
    await dump.add("names", "names.dmp", [names]);
    return [dump.build("dump")];
  }
  const property = fc.asyncProperty(
    mutations(TAXDUMP["nodes.dmp"]),
    mutations(TAXDUMP["names.dmp"]),
    async (nodes, names) => {
      await outcome(build(nodes, TAXDUMP["names.dmp"]), nodes);
      await outcome(build(TAXDUMP["nodes.dmp"], names), names);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns });
});
