import fc from "fast-check";
import { annotationKey, setAnnotation } from "../../src/index.js";
import { randomTree } from "./random-trees.js";

// The last two are ordered differently by code point and by UTF-16 unit.
const TEXTS = ["", "a", "ab", "B", 'q"\\', "x'}) DETACH DELETE n //", "$filter0", "🌳", "～"];
const NUMBERS = [-1.5, 0, 1, 2, 3, 50];

const ANNOTATIONS = [
  { name: "mass", written: "mass", type: "number", pool: NUMBERS },
  { name: "length", written: "`length`", type: "number", pool: NUMBERS },
  { name: "a `b`] c", written: "`a ``b``] c`", type: "string", pool: TEXTS },
  { name: "__proto__", written: "__proto__", type: "boolean", pool: [true, false] },
  { name: "seen", written: "seen", type: "date", pool: ["1999-12-31", "2020-03-01", "2020-11-02"] },
  { name: "tags", written: "tags", type: "string[]", pool: TEXTS },
  { name: "16s", written: "16s", type: "number[]", pool: NUMBERS },
];

const FIELDS = [
  ...ANNOTATIONS.map((field) => ({
    ...field,
    read: ({ annotations }) => (Object.hasOwn(annotations, field.name) ? annotations[field.name] : null),
  })),
  ...["length", "support", "depth", "distance", "tips"].map((name) => ({
    written: name,
    type: "number",
    pool: NUMBERS,
    read: (node) => node[name],
  })),
  {
    written: "name",
    type: "string",
    pool: ["TWO_words", "under score", "n30", "007", "n", "🌳"],
    read: (node) => node.name,
  },
];

/** Random trees whose nodes have, or lack, annotations of every type. The root has them all. */
export function annotatedTree() {
  const columns = ANNOTATIONS.map(({ type, pool }) => {
    const value = type.endsWith("[]") ? fc.subarray(pool) : fc.constantFrom(...pool);
    return fc.tuple(value, fc.array(fc.option(value, { freq: 3 }), { minLength: 40, maxLength: 40 }));
  });
  return fc.tuple(randomTree(), ...columns).map(([bare, ...drawn]) =>
    ANNOTATIONS.reduce((tree, { name, type }, column) => {
      const values = [drawn[column][0], ...drawn[column][1]].slice(0, tree.size);
      return setAnnotation(tree, annotationKey(name, type), values.entries());
    }, bare),
  );
}

const order = (a, b) => (typeof a === "string" ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : a - b);
const loose = (name) => name.toLowerCase().replaceAll("_", " ");

function randomTest({ written, type, pool, read }) {
  const same = (a, b) => (written === "name" ? loose(a) === loose(b) : a === b);
  const known = (text, holds) => ({
    text: `${written} ${text}`,
    truth: (node) => (read(node) === null ? 0.5 : Number(holds(read(node)))),
  });
  const literal = fc.constantFrom(...pool);
  return fc.tuple(literal, literal).chain(([x, y]) => {
    const [one, other] = [JSON.stringify(x), JSON.stringify(y)];
    const tests = [
      { text: `${written} is missing`, truth: (node) => Number(read(node) === null) },
      { text: `${written} IS NOT missing`, truth: (node) => Number(read(node) !== null) },
    ];
    if (type === "string" || type.endsWith("[]"))
      tests.push(known(`contains ${one}`, (value) => value.includes(x)));
    if (type === "boolean") tests.push(known("", (value) => value));
    if (!type.endsWith("[]")) {
      tests.push(
        known(`= ${one}`, (value) => same(value, x)),
        known(`!= ${one}`, (value) => !same(value, x)),
      );
      tests.push(known(`in (${one}, ${other})`, (value) => same(value, x) || same(value, y)));
      tests.push(known(`not in (${one})`, (value) => !same(value, x)));
    }
    if (["number", "string", "date"].includes(type)) {
      tests.push(
        known(`< ${one}`, (value) => order(value, x) < 0),
        known(`<= ${one}`, (value) => order(value, x) <= 0),
      );
      tests.push(
        known(`> ${one}`, (value) => order(value, x) > 0),
        known(`>= ${one}`, (value) => order(value, x) >= 0),
      );
    }
    return fc.constantFrom(...tests);
  });
}

/** Random filters on those trees, each with its truth for a node by Kleene's tables: 1, 0, or a half for unknown. */
export function randomFilter() {
  return fc.letrec((tie) => ({
    filter: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...FIELDS).chain(randomTest),
      tie("filter").map((a) => ({ text: `not ${a.text}`, truth: (node) => 1 - a.truth(node) })),
      fc.tuple(tie("filter"), tie("filter"), fc.constantFrom("and", "or")).map(([a, b, word]) => ({
        text: `(${a.text} ${word} ${b.text})`,
        truth: (node) => Math[word === "and" ? "min" : "max"](a.truth(node), b.truth(node)),
      })),
    ),
  })).filter;
}

/** The nodes of a tree that a random filter is true of. */
export function passing(tree, filter) {
  return Array.from({ length: tree.size }, (_, id) => tree.node(id)).filter(
    (node) => filter.truth(node) === 1,
  );
}
