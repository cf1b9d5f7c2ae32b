import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

export const CORPUS = "../shared/corpus";
export const GREENGENES = `${CORPUS}/reference/greengenes_13_8_97_otus.nwk.gz`;

export function scratch(name) {
  mkdirSync(".cache/bench", { recursive: true });
  return `.cache/bench/${name}`;
}

function madeOnce(name, make) {
  if (!existsSync(scratch(name))) writeFileSync(scratch(name), make());
  return scratch(name);
}

export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Joins random pairs of lineages until one is left. Tips are t0, t1, …, and lengths have five decimals. */
function randomNewick(tips, random) {
  const pool = Array.from({ length: tips }, (_, index) => `t${index}`);
  const draw = () => {
    const index = Math.floor(random() * pool.length);
    [pool[index], pool[pool.length - 1]] = [pool.at(-1), pool[index]];
    return `${pool.pop()}:${Math.ceil(100 + random() * 9900) / 100_000}`;
  };
  while (pool.length > 1) pool.push(`(${draw()},${draw()})`);
  return `${pool[0]};\n`;
}

export const treeFile = (tips) => madeOnce(`tips-${tips}.nwk`, () => randomNewick(tips, seededRandom(tips)));

/** Like the Open Tree of Life: wide polytomies, no lengths, and an id at the end of every name. */
export function taxonomyFile(tips) {
  const random = seededRandom(tips);
  return madeOnce(`taxonomy-${tips}.nwk`, () => {
    let id = 0;
    const name = (stem) => `${stem}${Math.floor(random() * 2 ** 31).toString(36)}_ott${++id}`;
    let level = Array.from({ length: tips }, () => name("Genus_species"));
    while (level.length > 1) {
      const above = [];
      for (let from = 0, to; from < level.length; from = to) {
        to = from + 2 + Math.floor(random() ** 4 * 40);
        above.push(`(${level.slice(from, to).join(",")})${name("Taxon")}`);
      }
      level = above;
    }
    return `${level[0]};\n`;
  });
}

/** Trees of 10 tips each. */
export function collectionFile(trees) {
  const random = seededRandom(trees);
  return madeOnce(`trees-${trees}.nwk`, () =>
    Array.from({ length: trees }, () => randomNewick(10, random)).join(""),
  );
}

export function someTips(count, tips, random = seededRandom(count + 7)) {
  const chosen = new Set();
  while (chosen.size < count) chosen.add(`t${Math.floor(random() * tips)}`);
  return [...chosen];
}

export const namesFile = (count, tips) =>
  madeOnce(`names-${count}-${tips}.txt`, () => `${someTips(count, tips).join("\n")}\n`);

export function repeatedFile(name, times) {
  const text = () =>
    `${gunzipSync(readFileSync(`${CORPUS}/collections/${name}.nwk.gz`))
      .toString()
      .trim()}\n`;
  return madeOnce(`${name}-${times}.nwk`, () => text().repeat(times));
}

export const MOSSES = [
  "Anomodon_attenuatus",
  "Hedwigia_ciliata",
  "Leucodon_brachypus",
  "Rosulabryum_cf_capillare",
  "Thuidium_delicatulum",
];
export const SPECIES_TREE = `${CORPUS}/collections/1kp_astral_species_tree.nwk`;

export const plants = () => repeatedFile("1kp_844_genetrees", 12);
