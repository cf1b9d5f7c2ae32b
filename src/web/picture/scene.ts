import type { Fold } from "../../draw/folds.js";
import { type Layout, rectangularLayout } from "../../draw/layout.js";
import { Occupancy } from "../../draw/svg/occupancy.js";
import { polar, rectangular } from "../../draw/svg/projection.js";
import type { Scene } from "../../draw/svg/scene.js";
import type { ViewAnswer } from "../../http/viewer/answers.js";
import { treeFromParents } from "../../tree/construct.js";
import type { Tree } from "../../tree/tree.js";
import { taxonName } from "../moves.js";

/** A view as a tree in which each fold is a tip. Its nodes, and its layout's, are in the order of the view's. */
export interface LaidOut {
  readonly view: ViewAnswer;
  readonly tree: Tree;
  readonly layout: Layout;
}

export function layOut(view: ViewAnswer, cladogram: boolean): LaidOut {
  const { nodes, concordance } = view;
  const places = new Map(nodes.map(({ id }, at) => [id, at]));
  const factors = new Map(concordance?.map(({ node, gcf }) => [node, gcf === null ? null : Math.round(gcf)]));
  const tree = treeFromParents(
    nodes.map(({ parent }, at) => (at === 0 ? null : (places.get(parent) ?? null))),
    nodes.map(({ id, name, length, support, fold, branches }) => ({
      name: withoutOttId(fold || branches === 0 ? name : taxonName(name)),
      length,
      support: concordance ? factors.get(id ?? -1) : support,
    })),
    { rooted: view.rooted },
  );
  const folds = new Map<number, Fold>();
  nodes.forEach(({ id, fold, tips, distance }, at) => {
    if (fold)
      folds.set(at, {
        name: withoutOttId(fold.name),
        tips,
        height: fold.reach - distance,
        siblings: id === null ? [] : undefined,
      });
  });
  return { view, tree, layout: rectangularLayout(tree, { folds, cladogram }) };
}

function withoutOttId(name: string | null): string | null {
  return name?.replace(/[ _]ott\d+\b/, "") ?? null;
}

/** `span` is the pixels from the root to the farthest tip. Without a `pitch` between rows, the scene is a circle. */
export function setScene({ view, tree, layout }: LaidOut, span: number, pitch: number | null): Scene {
  const [least, greatest] = layout.extent;
  return {
    tree,
    layout,
    painting: view.colors,
    isPolar: pitch === null,
    projection: pitch === null ? polar(span, layout.rows) : rectangular(span, pitch),
    occupancy: new Occupancy(),
    along: (distance) => (span * (distance - least)) / (greatest - least || 1),
  };
}

export function tipsInView({ nodes }: ViewAnswer): number {
  return nodes.reduce((sum, { fold, branches, tips }) => (fold || branches === 0 ? sum + tips : sum), 0);
}
