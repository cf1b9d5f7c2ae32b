import fc from "fast-check";
import { PreorderBuilder } from "../../src/tree/builder.js";

export const SEED = 20_261_220;

/** Names that tend to break quoting, Cypher or matching. */
export const AWKWARD_NAMES = [
  "Avo's moth",
  "two words",
  "under_score",
  "(bracket)",
  "[comment]",
  "a,b;c:d",
  '"quoted"',
  "back\\slash",
  "`tick`",
  "$param",
  "007",
  "1e5",
  "95/100",
  "Ünïcödé",
  "名前",
  "🌳",
  "@12",
  "__proto__",
  "a\tb",
  "#H1",
  "=1+1",
  "<b>&amp;",
  "x'}) DETACH DELETE n //",
];

/** Multiples of an eighth add exactly, so sums agree in whatever order they are taken. */
const exactLength = fc.integer({ min: 0, max: 80 }).map((eighths) => eighths / 8);

/**
 * Random trees with one-child nodes, polytomies, absent lengths and awkward names.
 * Every tip has a name, and no two names match.
 */
export function randomTree({ maxNodes = 40, absentLengths = true, negativeLengths = false } = {}) {
  const known = negativeLengths
    ? fc.oneof(
        exactLength,
        exactLength,
        exactLength.map((length) => -length / 2),
      )
    : exactLength;
  const node = fc.record({
    climb: fc.oneof(fc.constant(0), fc.constant(1), fc.nat(3)),
    length: known,
    absent: fc.nat(7),
    support: fc.option(fc.integer({ min: 0, max: 100 }), { freq: 2 }),
    named: fc.boolean(),
  });
  const parts = {
    nodes: fc.array(node, { minLength: 1, maxLength: maxNodes, size: "max" }),
    names: fc.shuffledSubarray(AWKWARD_NAMES),
    lengths: fc.constantFrom(...(absentLengths ? ["all", "all", "some", "none"] : ["all"])),
    rooted: fc.boolean(),
  };
  return fc.record(parts).map(({ nodes, names, lengths, rooted }) => {
    const builder = new PreorderBuilder();
    for (const { climb } of nodes) {
      let parent = builder.size - 1;
      for (let step = 0; step < climb && parent > 0; step++) parent = builder.parent(parent);
      builder.add(parent);
    }
    nodes.forEach(({ length, absent, support, named }, id) => {
      const isTip = id + 1 === nodes.length || builder.parent(id + 1) !== id;
      if (isTip || named) builder.setName(id, names[id] ?? `n${id}`);
      if (lengths === "all" || (lengths === "some" && absent > 0)) builder.setLength(id, length);
      if (!isTip) builder.setSupport(id, support);
    });
    return builder.build({ rooted });
  });
}

/** A tree as plain data, for comparing two. */
export function plain(tree) {
  return { rooted: tree.rooted, nodes: Array.from({ length: tree.size }, (_, id) => tree.node(id)) };
}

/** `(((t0,t1),t2),t3)…`, as deep as it has tips. */
export function ladderNewick(tips) {
  return `${"(".repeat(tips - 1)}t0:1${Array.from({ length: tips - 1 }, (_, index) => `,t${index + 1}:1):1`).join("")};`;
}

export function starNewick(tips) {
  return `(${Array.from({ length: tips }, (_, index) => `t${index}:1`).join(",")});`;
}
