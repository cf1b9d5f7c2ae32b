import { mean, rollup } from "d3-array";
import { requireAnnotation } from "../tree/annotation-column.js";
import type { AnnotationValue } from "../tree/annotations.js";
import { tips } from "../tree/traversal.js";
import type { Tree } from "../tree/tree.js";
import { type ColorScale, colorScale, type Legend, MISSING_COLOR, magnitude } from "./colors.js";
import type { Layout, PlacedNode } from "./layout.js";

export interface ColorShare {
  readonly color: string;
  readonly share: number;
}

/** The colours of a layout's nodes, each list in the order of those nodes. */
export interface Painting {
  readonly legend: Legend;
  /** A branch has the colour of its node's value, or else the one that everything beneath it shares. */
  readonly branches: readonly (string | null)[];
  /** For a tip its colour, and for a fold those of its tips: their mean, or each category's share. */
  readonly fills: readonly (readonly ColorShare[])[];
  /** Whether `MISSING_COLOR` is among the fills. */
  readonly someMissing: boolean;
}

/** Colours by an annotation. A `scale` made from a whole tree keeps the colours steady across its parts. */
export function paint(tree: Tree, { nodes }: Layout, annotation: string, scale?: ColorScale): Painting {
  const column = scale ? tree.columns.annotations.get(annotation) : requireAnnotation(tree, annotation);
  const { type = "string", values = [] } = column ?? {};
  const { color, legend } = scale ?? colorScale({ name: annotation, type }, values.filter(isPresent));

  const fillOf = ({ id, fold }: PlacedNode): ColorShare[] => {
    const members = [id, ...(fold?.siblings ?? [])].flatMap((top) => [...tips(tree, top)]);
    const known = members.map((tip) => values[tip]).filter(isPresent);
    if (known.length === 0) {
      const own = values[id];
      return [{ color: own === undefined ? MISSING_COLOR : color(own), share: 1 }];
    }
    if (legend.kind === "ramp") return [{ color: color(mean(known, magnitude) ?? 0), share: 1 }];
    const shares = rollup(known, ({ length }) => length / members.length, color);
    if (known.length < members.length) shares.set(MISSING_COLOR, 1 - known.length / members.length);
    return [...shares].map(([color, share]) => ({ color, share })).sort((a, b) => b.share - a.share);
  };
  const fills = nodes.map((node) => (node.terminal ? fillOf(node) : []));

  const branches: (string | null)[] = nodes.map(() => null);
  const shared: (string | null | undefined)[] = fills.map((fill) =>
    fill.length === 0
      ? undefined
      : fill.length === 1 && fill[0].color !== MISSING_COLOR
        ? fill[0].color
        : null,
  );
  for (let at = nodes.length - 1; at >= 0; at--) {
    const { id, parent, fold } = nodes[at];
    const own = fold?.siblings ? undefined : values[id];
    branches[at] = own === undefined ? (shared[at] ?? null) : color(own);
    if (parent === null) continue;
    shared[parent] = shared[parent] === undefined || shared[parent] === shared[at] ? shared[at] : null;
  }
  const someMissing = fills.some((fill) => fill.some((part) => part.color === MISSING_COLOR));
  return { legend, branches, fills, someMissing };
}

function isPresent(value: AnnotationValue | undefined): value is AnnotationValue {
  return value !== undefined;
}
