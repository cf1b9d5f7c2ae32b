import fc from "fast-check";
import { parseNewick } from "../../src/formats/newick/reader.js";
import { SEED } from "../support/random-trees.js";

/** The tree of the worked examples. Its ids are r 0, x 1, A 2, B 3, C 4. */
export const T = parseNewick("((A:1,B:2)x:3,C:4)r;");

/** A seeded property of a tree and some numbers to choose nodes with. */
export function forAll(trees, check, numRuns = 200) {
  const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(trees, picks, (tree, numbers) => {
      check(tree, numbers);
    }),
    { seed: SEED, numRuns },
  );
}

// What follows works from parents and lengths alone, as slowly as the definitions allow.

export function ids(tree) {
  return Array.from({ length: tree.size }, (_, id) => id);
}

export function lineage(tree, id) {
  const path = [id];
  while (tree.parent(path.at(-1)) !== null) path.push(tree.parent(path.at(-1)));
  return path;
}

export function tipIds(tree, top = 0) {
  const parents = new Set(ids(tree).map((id) => tree.parent(id)));
  return ids(tree).filter((id) => !parents.has(id) && lineage(tree, id).includes(top));
}

export function pathLength(tree, a, b) {
  const [up, down] = [lineage(tree, a), lineage(tree, b)];
  const path = [...up.filter((id) => !down.includes(id)), ...down.filter((id) => !up.includes(id))];
  const lengths = path.map((id) => tree.length(id));
  return lengths.includes(null) ? null : lengths.reduce((sum, length) => sum + length, 0);
}

/** The distance between each pair of tips, by their names. */
export function tipToTip(tree, only = undefined) {
  const tips = tipIds(tree).filter((id) => !only || only.includes(tree.name(id)));
  return new Map(
    tips.flatMap((a) => tips.map((b) => [`${tree.name(a)}|${tree.name(b)}`, pathLength(tree, a, b)])),
  );
}

/** The highest support of each split that has two tips or more on both sides, or -1. */
export function splitSupports(tree) {
  const all = tipIds(tree)
    .map((id) => tree.name(id))
    .sort();
  const supports = new Map();
  for (const id of ids(tree)) {
    const side = tipIds(tree, id).map((tip) => tree.name(tip));
    if (side.length < 2 || side.length > all.length - 2) continue;
    const key = all.filter((name) => side.includes(name) === side.includes(all[0])).join("|");
    supports.set(key, Math.max(supports.get(key) ?? -1, tree.support(id) ?? -1));
  }
  return supports;
}

/** The notes that some work gives. */
export function notesOf(work) {
  const notes = [];
  const tell = (note) => notes.push(note);
  work({ onNote: tell, onWarning: tell });
  return notes.join("\n");
}
