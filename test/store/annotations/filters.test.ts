import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { checkFilter } from "../../../src/filter/check.js";
import { annotationKey, distance, parseNewick, setAnnotation } from "../../../src/index.js";
import { compileFilter } from "../../../src/store/annotations/compile-filter.js";
import { collect } from "../../support/files.js";
import { annotatedTree, passing, randomFilter } from "../../support/filters.js";
import { ladderNewick, SEED } from "../../support/random-trees.js";
import { rawCypher, useStore } from "../../support/store.js";

const stored = useStore();
const trees = fc.sample(annotatedTree(), { seed: SEED, numRuns: 8 });

/** As just after a change: the blocks are right, and the nodes' properties are not. */
async function makeStale(name) {
  await rawCypher(
    `MATCH (c:PhylostoreCollection {name: $name})<-[:IN]-(t) SET c.stale = true, c.revision = c.revision + 1
     WITH t MATCH (n:Node {tree: t.id}) WHERE n.pre >= 0 SET n.a_mass = -99, n.a_seen = null, n.a_tags = null`,
    { name },
  );
}

describe.each([
  ["in Cypher", 60, async () => {}],
  ["from the blocks while the properties lag", 40, makeStale],
])("a filter %s", (_, numRuns, prepare) => {
  let name = "";
  beforeAll(async () => {
    name = await stored.add(trees);
    await prepare(name);
  });

  test("finds what a brute-force reading finds", async () => {
    const property = fc.asyncProperty(
      fc.nat(7),
      randomFilter(),
      fc.nat(),
      fc.boolean(),
      async (index, filter, draw, tipsOnly) => {
        const tree = trees[index];
        const under = draw % Math.min(3, tree.size);
        const expected = passing(tree, filter).filter(
          ({ id }) => tree.contains(under, id) && (!tipsOnly || tree.isTip(id)),
        );
        const found = stored.store.nodes.find(`${name}/${index + 1}`, {
          where: filter.text,
          under,
          tipsOnly,
        });
        expect(await collect(found), filter.text).toEqual(expected);
      },
    );
    await fc.assert(property, { seed: SEED, numRuns });
  });

  test("narrows the search for the nearest tips", async () => {
    for (const [index, tree] of trees.entries()) {
      const light = passing(tree, { truth: ({ annotations }) => Number(annotations.mass < 3) });
      const expected = light
        .filter(({ id }) => id > 0 && tree.isTip(id))
        .map(({ id }) => ({ id, ...distance(tree, 0, id) }));
      const found = await stored.store.nodes.nearest(`${name}/${index + 1}`, 0, {
        count: 50,
        where: "not mass >= 3",
      });
      expect(found.sort((a, b) => a.id - b.id)).toMatchObject(expected);
    }
  });
});

test("names and values reach Cypher only as parameters", () => {
  const { clause, parameters } = compileFilter(
    checkFilter('`odd one` = "secret" or length > 77', [{ name: "odd one", type: "string" }]),
  );
  expect(clause).not.toMatch(/odd|secret|77/);
  expect(Object.values(parameters)).toEqual(["a_odd one", ["secret"], 77]);
});

test("the largest and the deepest filters allowed are answered", async () => {
  const name = await stored.add("(A:1,B:2,C:150);");
  const wide = Array.from({ length: 100 }, (_, index) => `(length = ${index + 2} and depth = 1)`).join(
    " or ",
  );
  expect(await stored.store.nodes.select(name, wide)).toEqual([2]);
  const deep = `${"(depth = 1 and (length = 9 or ".repeat(25)}length = 1${"))".repeat(25)}`;
  expect(await stored.store.nodes.select(name, deep)).toEqual([1]);
});

test("names too long for the index are told apart", async () => {
  const long = "n".repeat(1000);
  const name = await stored.add(`(${long},${long}a,${long}b);`);
  expect(await stored.store.nodes.select(name, `name in ("${long}", "${long}B")`)).toEqual([1, 3]);
});

test("many matches, across blocks and windows, are the nodes that the tree has", async () => {
  const bare = parseNewick(ladderNewick(9000));
  const values = Array.from({ length: bare.size }, (_, id) => [id, id % 3]);
  const tree = setAnnotation(bare, annotationKey("third", "number"), values);
  const name = await stored.add([tree]);
  const expected = passing(tree, { truth: ({ id }) => Number(id % 3 === 1) });
  expect(await collect(stored.store.nodes.find(name, { where: "third = 1" }))).toEqual(expected);
  const some = await collect(
    stored.store.nodes.find(name, { where: "third = 1", regex: "^t8..9$", limit: 3 }),
  );
  expect(some).toEqual(expected.filter((node) => /^t8..9$/.test(node.name)).slice(0, 3));
});

test("a pattern cannot backtrack, and a bad one is explained", async () => {
  const name = await stored.add(`(${"a".repeat(200)}!,Avo);`);
  const found = await collect(stored.store.nodes.find(name, { regex: "(?i)^(a+)+(vo)?$" }));
  expect(found.map((node) => node.name)).toEqual(["Avo"]);
  await expect(collect(stored.store.nodes.find(name, { regex: "(a" }))).rejects.toThrow(/missing closing \)/);
});
