import { InputError } from "../errors.js";
import { describeNode } from "../tree/describe.js";
import type { Tree } from "../tree/tree.js";

/** What tree programs call their supports, and the figures that they give with them. */
const HOLDS_SUPPORT = [
  /^(supports?|posterior|bootstrap|ufboot|(sh[-_])?alrt|abayes|[gs]cf|confidence|informative)$/i,
  // MrBayes
  /^prob(_stddev|_range|\(percent\)|\+-sd)?$/,
  // NHX, then ASTRAL and ASTER
  /^(B|(pp|q|f)[123]|QC|EN|localPP)$/,
];

/** What `concordance --save` stores beside `gcf`. Without it, such plain words could mean anything. */
const CONCORDANCE_COUNTS = /^(decisive|concordant|discordant[12]|other)$/;

/** The annotations of a tree that hold supports, and so belong to branches. */
export function supportAnnotations(tree: Tree): Set<string> {
  const names = [...tree.columns.annotations.keys()];
  const patterns = names.includes("gcf") ? [...HOLDS_SUPPORT, CONCORDANCE_COUNTS] : HOLDS_SUPPORT;
  return new Set(names.filter((name) => patterns.some((pattern) => pattern.test(name))));
}

/** Of two branches that become one, the one whose support it keeps: the larger, but a tip's own. */
export function betterSupported(tree: Tree, own: number, other: number): number {
  if (tree.isTip(own)) return own;
  const [mine, theirs] = [tree.support(own), tree.support(other)];
  return theirs !== null && (mine === null || theirs > mine) ? other : own;
}

/** A checked distance along a branch: half of it by default, and NaN if the branch has no length. */
export function pointOnBranch(tree: Tree, id: number, length: number | null, distance?: number): number {
  if (distance === undefined) return (length ?? Number.NaN) / 2;
  if (length !== null && distance >= Math.min(0, length) && distance <= Math.max(0, length)) return distance;
  const branch = `The branch of ${describeNode(tree, id)}`;
  throw new InputError(
    length === null
      ? `${branch} has no length to measure along. Leave the distance out.`
      : `${branch} is ${length} long, so a distance of ${distance} is outside it.`,
  );
}
