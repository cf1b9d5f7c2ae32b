import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { induce, monophyly, subtree } from "../../src/index.js";
import { collect } from "../support/files.js";
import * as expected from "../support/plain-answers.js";
import { plain, randomTree, SEED } from "../support/random-trees.js";
import { useStore } from "../support/store.js";

const shared = useStore();
const trees = [
  ...fc.sample(randomTree(), { seed: SEED, numRuns: 40 }),
  ...fc.sample(randomTree({ negativeLengths: true }), { seed: SEED, numRuns: 10 }),
  ...fc.sample(randomTree({ maxNodes: 700, negativeLengths: true }), { seed: SEED, numRuns: 2 }),
  ...fc.sample(randomTree({ maxNodes: 700 }), { seed: SEED + 1, numRuns: 3 }),
];
let name = "";
beforeAll(async () => {
  name = await shared.add(trees);
});

/** Checks a property of a random stored tree and some of its nodes, which are given by name where they have one. */
function forSomeNodes(check) {
  const question = fc.record({
    index: fc.nat(trees.length - 1),
    picks: fc.array(fc.nat(10_000), { minLength: 1, maxLength: 5 }),
    flag: fc.boolean(),
    small: fc.nat(4),
  });
  const property = fc.asyncProperty(question, ({ index, picks, flag, small }) => {
    const all = expected.linkNodes(trees[index]);
    const nodes = picks.map((pick) => all[pick % all.length]);
    const refs = nodes.map((node) => node.name ?? node.id);
    return check({ tree: `${name}/${index + 1}`, inMemory: trees[index], all, nodes, refs, flag, small });
  });
  return () => fc.assert(property, { seed: SEED, numRuns: 70 });
}

const asNested = (tree) => expected.nested(expected.linkNodes(tree)[0]);

test("trees come back as they went in, alone and in order", async () => {
  expect((await collect(shared.store.trees.read(name))).map(plain)).toEqual(trees.map(plain));
  expect(plain(await shared.store.trees.get(`${name}/7`))).toEqual(plain(trees[6]));
});

test(
  "info",
  forSomeNodes(async ({ tree, inMemory, all }) => {
    const lengths = all.slice(1).map(({ length }) => length);
    const known = lengths.filter((length) => length !== null);
    const { height } = expected.details(all[0]);
    const heights = all.filter(expected.isTip).map((tip) => height - expected.describe(tip).distance);
    const forks = ({ id, children }) =>
      [0, 2, id === 0 && !inMemory.rooted ? 3 : 2].includes(children.length);
    expect(await shared.store.trees.info(tree)).toMatchObject({
      rooted: inMemory.rooted,
      nodes: all.length,
      tips: heights.length,
      length: known.length === 0 && lengths.length > 0 ? null : known.reduce((a, b) => a + b, 0),
      height,
      binary: all.every(forks),
      ultrametric: height === null ? null : heights.every((own) => own <= Math.abs(height) / 10_000),
    });
  }),
);

test(
  "a node, by name and by coordinate",
  forSomeNodes(async ({ tree, nodes, refs }) => {
    const details = expected.details(nodes[0]);
    expect(await shared.store.nodes.get(tree, refs[0])).toEqual(details);
    expect(await shared.store.nodes.at(tree, details.coordinate)).toEqual(details);
  }),
);

test(
  "ancestors",
  forSomeNodes(async ({ tree, nodes, refs }) => {
    const found = await collect(shared.store.nodes.ancestors(tree, refs[0]));
    expect(found).toEqual(expected.lineage(nodes[0].parent).map(expected.describe));
  }),
);

test.each([
  ["pre", expected.preorder],
  ["post", expected.postorder],
  ["level", expected.levelOrder],
])("%s-order traversal", (order, walk) =>
  forSomeNodes(async ({ tree, nodes, flag, small }) => {
    const from = expected.mrca(nodes);
    const maxDepth = small < 3 ? small : undefined;
    const within = (node) => maxDepth === undefined || expected.distance(node, from).branches <= maxDepth;
    const wanted = walk(from).filter((node) => within(node) && (!flag || expected.isTip(node)));
    const found = await collect(
      shared.store.nodes.traverse(tree, from.id, { order, tipsOnly: flag, maxDepth }),
    );
    expect(found.map(({ id, name }) => [id, name])).toEqual(wanted.map(({ id, name }) => [id, name]));
  })(),
);

test(
  "MRCA",
  forSomeNodes(async ({ tree, nodes, refs }) => {
    expect(await shared.store.nodes.mrca(tree, refs)).toEqual(expected.describe(expected.mrca(nodes)));
  }),
);

test(
  "the MRCAs of many groups",
  forSomeNodes(async ({ tree, nodes, refs }) => {
    const prefixes = (list) => list.map((_, index) => list.slice(0, index + 1));
    expect(await shared.store.nodes.mrcas(tree, prefixes(refs))).toEqual(
      prefixes(nodes).map(expected.mrca).map(expected.describe),
    );
  }),
);

test(
  "distance",
  forSomeNodes(async ({ tree, nodes, refs }) => {
    expect(await shared.store.nodes.distance(tree, refs[0], refs.at(-1))).toEqual(
      expected.distance(nodes[0], nodes.at(-1)),
    );
  }),
);

test(
  "subtree",
  forSomeNodes(async ({ tree, inMemory, nodes, refs, flag, small }) => {
    const maxDepth = flag ? small : undefined;
    const found = await shared.store.nodes.subtree(tree, refs, { maxDepth });
    expect(asNested(found)).toEqual(expected.nested(expected.mrca(nodes), maxDepth));
    expect(plain(found)).toEqual(plain(subtree(inMemory, expected.mrca(nodes).id, { maxDepth })));
  }),
);

test(
  "induce",
  forSomeNodes(async ({ tree, inMemory, nodes, refs, flag }) => {
    const found = await shared.store.nodes.induce(tree, refs, { keepUnary: flag });
    expect(asNested(found)).toEqual(expected.induce(nodes, flag));
    expect(plain(found)).toEqual(plain(induce(inMemory, refs, { keepUnary: flag })));
  }),
);

test(
  "monophyly",
  forSomeNodes(async ({ tree, inMemory, nodes, refs, flag }) => {
    const found = await shared.store.nodes.monophyly(tree, refs, { rooted: flag });
    const choices = expected.intruderChoices(nodes, flag);
    expect(choices).toContainEqual(found.intruders);
    expect(found).toMatchObject({ monophyletic: choices[0].length === 0, rooted: flag });
    expect(found).toEqual(monophyly(inMemory, refs, { rooted: flag }));
  }),
);

test(
  "nearest tips",
  forSomeNodes(async ({ tree, nodes, refs, small }) => {
    expect(await shared.store.nodes.nearest(tree, refs[0], { count: small + 1 })).toEqual(
      expected.nearest(nodes[0], small + 1),
    );
  }),
);

test(
  "find by part of a name",
  forSomeNodes(async ({ tree, nodes, flag, small }) => {
    const under = expected.mrca(nodes);
    const holdsPart = ({ name }) => name?.toLowerCase().includes(["n1", "o", "'", "1", "r_s"][small]);
    const wanted = expected
      .preorder(under)
      .filter((node) => holdsPart(node) && (!flag || expected.isTip(node)));
    const query = { name: ["N1", "O", "'", "1", "r s"][small], under: under.id, tipsOnly: flag, limit: 6 };
    expect(await collect(shared.store.nodes.find(tree, query))).toEqual(
      wanted.slice(0, 6).map(expected.describe),
    );
  }),
);
