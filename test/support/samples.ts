import { PreorderBuilder } from "../../src/tree/builder.js";
import { plain } from "./random-trees.js";

/** Numbers in [0, 1) that are the same for the same seed. */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** A random binary tree whose tips are the prefix and a number. */
export function binaryNewick(tips, prefix = "t", random = seededRandom(tips)) {
  const pool = Array.from({ length: tips }, (_, index) => `${prefix}${index}`);
  const draw = () => {
    const index = Math.floor(random() * pool.length);
    [pool[index], pool[pool.length - 1]] = [pool.at(-1), pool[index]];
    return `${pool.pop()}:${Math.ceil(random() * 64) / 8}`;
  };
  while (pool.length > 1) pool.push(`(${draw()},${draw()})`);
  return `${pool[0]};`;
}

/** A tree with one of everything that the store keeps. */
export function richTree(label = "rich") {
  const builder = new PreorderBuilder();
  const names = ["f__Avidae; g__Avus", null, "Avo_rex_ott11", "Bex 'minor'", "Cíl"];
  for (const parent of [-1, 0, 1, 1, 0]) builder.setName(builder.add(parent), names[builder.size - 1]);
  builder.setLength(1, 0.30000000000000004);
  builder.setLength(2, 0);
  builder.setLength(3, -1e-300);
  builder.setSupport(1, 97.5);
  builder.setAliases(3, ["9606", "Bex major"]);
  builder.annotate(2, "mass", 2.5);
  builder.annotate(3, "mass", 7);
  builder.annotate(2, "code", "007");
  builder.annotate(2, "seen", "2020-03-01", "date");
  builder.annotate(3, "extinct", false);
  builder.annotate(1, "hpd", [1.5, 2]);
  builder.annotate(4, "hosts", ["elk", "a`b\n"]);
  builder.annotate(4, "__proto__", "x");
  return builder.build({
    label,
    rooted: false,
    weight: 0.25,
    source: { operation: "test", from: ["nothing"] },
  });
}

/** Everything about a tree, as plain data. */
export function whole(tree) {
  const { label, weight, source } = tree;
  const catalogue = tree.catalogue().toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return { ...plain(tree), label, weight, source, catalogue, aliases: [...tree.columns.aliases] };
}

export async function wholeTrees(store, name) {
  const trees = [];
  for await (const tree of store.trees.read(name)) trees.push(whole(tree));
  return trees;
}
