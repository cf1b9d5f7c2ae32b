import fc from "fast-check";
import { AWKWARD_NAMES, randomTree } from "../support/random-trees.js";

const piece = fc.constantFrom(
  ..."\"'[]{}(),;:=&<>\\ \t\n_#!/aé1.",
  "\\u005d",
  "_x0020_",
  "true",
  "2020-01-02",
  "95:",
);
const text = fc.oneof(fc.constantFrom(...AWKWARD_NAMES), fc.string({ unit: piece, maxLength: 5 }));
const word = text.filter((one) => one !== "");
const number = fc
  .oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }))
  .map((one) => one + 0);

const VALUES = {
  number,
  string: text,
  boolean: fc.boolean(),
  date: fc.constantFrom("2020-02-29", "1859-11-24"),
  "number[]": fc.array(number, { maxLength: 3 }),
  "string[]": fc.array(text, { minLength: 1, maxLength: 3 }),
};

const some = (item) => fc.array(fc.option(item, { nil: undefined, freq: 2 }), { maxLength: 12, size: "max" });
const column = fc
  .constantFrom(...Object.keys(VALUES))
  .chain((type) => fc.record({ type: fc.constant(type), values: some(VALUES[type]) }));

/** Random trees with all that a tree can hold: every type of annotation, aliases, a label and a weight. */
export const annotatedTree = fc
  .record({
    tree: randomTree({ maxNodes: 12, negativeLengths: true }),
    columns: fc.array(fc.tuple(fc.oneof(word, fc.constantFrom("posterior", "B", "supports")), column), {
      maxLength: 4,
    }),
    names: some(fc.option(word)),
    supports: some(fc.nat(100)),
    aliases: some(fc.array(word, { minLength: 1, maxLength: 2 })),
    label: fc.option(fc.constantFrom(...AWKWARD_NAMES, "*", "end")),
    weight: fc.option(fc.constantFrom(0.25, 1e-7, 3)),
  })
  .map(({ tree, columns, names, supports, aliases, label, weight }) => {
    const within = (values) => values.slice(0, tree.size);
    return tree.with({ label, weight }).withColumns({
      annotations: new Map(
        columns.map(([name, { type, values }]) => [name, { type, values: within(values) }]),
      ),
      names: tree.columns.names.map((name, id) => (names[id] === undefined ? name : names[id])),
      supports: tree.columns.supports.map((support, id) => supports[id] ?? support),
      aliases: new Map([...within(aliases).entries()].filter(([, list]) => list)),
    });
  });
