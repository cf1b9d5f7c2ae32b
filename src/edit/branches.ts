import { InputError } from "../errors.js";
import type { AnnotationColumn } from "../tree/annotations.js";
import { describeNode } from "../tree/describe.js";
import type { Tree } from "../tree/tree.js";

/** What tree programs call their supports, and the figures that they give with them. */
const HOLDS_SUPPORT = [
  /^(supports?|posterior|bootstrap|ufboot|(sh[-_])?alrt|abayes|lbp|[tf]b[ep]|confidence|informative)$/i,
  // IQ-TREE's concordance factors, which it also joins, as in gCF/gDF1/gDF2/gDFP
  /^[gsq](CF|DF[12P]|EF_p)(_N)?(\/.*)?$/i,
  /^[gs]N$/,
  // MrBayes
  /^prob(_stddev|_range|\(percent\)|\+-sd)?$/,
  // NHX, then ASTRAL and ASTER
  /^(B|(pp|q|f)[123]|QC|EN|localPP)$/,
  // Internode certainty, from RAxML and QuartetScores
  /^(ICA?|(lq|qp|eqp)-ic)$/,
];

/** What saved concordance holds beside `gcf`. Without it, such plain words could mean anything. */
const CONCORDANCE_COUNTS = /^(decisive|concordant|discordant[12]|other|(first|second)WithSister|effective)$/;

/** FigTree saves whatever stood on the internal nodes as `label`. */
const NUMBERS_IN_LABEL = /^[\d.eE+-]*\d[\d./eE+-]*$|^\/[\d./eE+-]+$/;

/** Facts about a branch that are no measure of its support: marks, edge numbers, and other lengths. */
const DESCRIBES_BRANCH = /^(mark|edge_num|lengths|[CS]ULength|length_(mean|median|range|95%_?HPD))$/;

/** The annotations of a tree that hold supports or come with them, and so belong to branches. */
export function supportAnnotations(tree: Tree): Set<string> {
  const { annotations } = tree.columns;
  if (annotations.size === 0) return new Set();
  const hasConcordance = annotations.has("gcf") || annotations.has("discordant1");
  const patterns = hasConcordance ? [...HOLDS_SUPPORT, CONCORDANCE_COUNTS] : HOLDS_SUPPORT;
  const holdsSupport = (name: string, { values }: AnnotationColumn): boolean =>
    name === "label"
      ? values.some((value, id) => value !== undefined && !tree.isTip(id)) &&
        values.every(
          (value, id) => value === undefined || tree.isTip(id) || NUMBERS_IN_LABEL.test(String(value)),
        )
      : patterns.some((pattern) => pattern.test(name));
  return new Set([...annotations].filter((entry) => holdsSupport(...entry)).map(([name]) => name));
}

/** The other annotations that are known to belong to branches. */
export function otherBranchAnnotations(tree: Tree): string[] {
  if (tree.columns.annotations.size === 0) return [];
  const names = [...tree.columns.annotations.keys()];
  // TreeAnnotator calls the mean just "length".
  const summarizesLength = names.includes("length_median");
  return names.filter((name) => DESCRIBES_BRANCH.test(name) || (summarizesLength && name === "length"));
}

/**
 * Of two branches that become one, the one whose support and companions it keeps: the better supported, but a tip's
 * own. Between equals, one that has companions.
 */
export function betterSupported(
  tree: Tree,
  own: number,
  other: number,
  companions: ReadonlySet<string>,
): number {
  if (tree.isTip(own)) return own;
  const [mine, theirs] = [tree.support(own), tree.support(other)];
  if (mine !== theirs) return theirs !== null && (mine === null || theirs > mine) ? other : own;
  for (const name of companions)
    if (tree.columns.annotations.get(name)?.values[own] !== undefined) return own;
  return other;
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
