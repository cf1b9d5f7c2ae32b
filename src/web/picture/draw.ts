import { drawBrackets } from "../../draw/svg/brackets.js";
import { drawBranches, drawWedges, ROOT_STUB } from "../../draw/svg/branches.js";
import { drawLegend } from "../../draw/svg/legend.js";
import { element, FONT_SIZE, group, MARGIN, moved, type Piece } from "../../draw/svg/markup.js";
import { drawNodeLabels } from "../../draw/svg/node-labels.js";
import type { Box } from "../../draw/svg/occupancy.js";
import { pathPoint } from "../../draw/svg/projection.js";
import { drawRowLabels } from "../../draw/svg/row-labels.js";
import { drawScaleBar, drawTimeAxis, drawTimeGrid, looksDated } from "../../draw/svg/ruler.js";
import type { Scene } from "../../draw/svg/scene.js";
import type { ViewAnswer } from "../../http/viewer/answers.js";
import { CONCORDANCE_LEGEND, drawPies, PIE_RADIUS } from "./concordance.js";
import { type LaidOut, setScene, tipsInView } from "./scene.js";

const MARK_COLOR = "#ffe08a";
const LEAST_SPAN = 180;
const PITCH = { least: 15, most: 40 };
const RULER_ROOM = 64;
const BINOMIAL = /^[A-Z][a-z]+[ _][a-z]{2}/;

export interface Room {
  readonly width: number;
  readonly height: number;
}

export interface Picture extends Piece {
  readonly scene: Scene;
  /** The corner of the picture, from the root's place. */
  readonly left: number;
  readonly top: number;
  /** How far along each row's label ends. */
  readonly ends: readonly number[];
}

/** Draws a view so that it fills the room, or overflows it only as far as legible labels need. */
export function drawPicture(laidOut: LaidOut, isPolar: boolean, { width, height }: Room): Picture {
  const { rows } = laidOut.layout;
  const pitch = isPolar
    ? null
    : Math.max(PITCH.least, Math.min(PITCH.most, (height - RULER_ROOM - 2 * MARGIN) / rows));
  const least = isPolar ? Math.max(LEAST_SPAN * 0.7, (rows * (FONT_SIZE + 1)) / (2 * Math.PI)) : LEAST_SPAN;
  let span = Math.max(least, isPolar ? Math.min(width, height) / 4 : width / 2);
  let picture = drawScene(setScene(laidOut, span, pitch), laidOut.view);
  // Which labels find room depends on the span, so one correction may not be enough.
  for (let attempt = 0; attempt < 3; attempt++) {
    const spare = isPolar
      ? Math.min(width - picture.width, height - picture.height) / 2
      : width - picture.width;
    if ((attempt > 0 && spare >= 0) || (spare < 0 && span === least)) break;
    span = Math.max(least, span + spare - 2);
    picture = drawScene(setScene(laidOut, span, pitch), laidOut.view);
  }
  return picture;
}

function drawScene(scene: Scene, view: ViewAnswer): Picture {
  const { layout, projection, isPolar } = scene;
  const shapes = [drawWedges(scene), drawBranches(scene), drawPies(scene, view)];
  const tips = view.nodes.filter(({ branches }) => branches === 0);
  const rowLabels = drawRowLabels(
    scene,
    tips.every(({ name }) => BINOMIAL.test(name ?? "")),
  );
  const aside = view.concordance ? PIE_RADIUS : 0;
  const nodeLabels = drawNodeLabels({ ...scene, along: (distance) => scene.along(distance) - aside });
  const brackets = drawBrackets(scene, nodeLabels.unnamed, rowLabels.ends);
  const marks = layout.nodes.flatMap(({ x, y, terminal }, at) => {
    if (!terminal || !view.nodes[at].marked) return [];
    const box = { start: scene.along(x), end: rowLabels.ends[y] + 5, top: y - 0.42, bottom: y + 0.42 };
    return [element("path", { d: outlineOf(scene, box) })];
  });

  const corners = [
    ...[...brackets.ends.entries()].map(([row, end]) => projection.point(end + FONT_SIZE / 2, row)),
    ...nodeLabels.boxes.map(({ start, top }) => projection.point(start, top)),
    isPolar ? [-projection.span, -projection.span] : [-ROOT_STUB, -FONT_SIZE],
    [projection.span, isPolar ? projection.span : 0],
  ];
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(corners, (corner) => corner[axis]).sort());
  const [left, top, right, bottom] = [xs[0], ys[0], xs[xs.length - 1], ys[ys.length - 1] + 20];
  // A few tips can be level by chance.
  const timed = layout.scaled && (view.ultrametric || tipsInView(view) === view.tips) && looksDated(scene);
  const ruler = timed ? drawTimeAxis(scene) : layout.scaled ? drawScaleBar(scene) : null;
  const parts = [
    group({ class: "marks", fill: MARK_COLOR, opacity: 0.7 }, marks),
    timed ? drawTimeGrid(scene, top, bottom) : "",
    ...shapes,
    rowLabels.markup,
    nodeLabels.markup,
    brackets.markup,
    ruler ? moved(isPolar && !timed ? left : 0, bottom, [ruler.markup]) : "",
  ];
  return {
    scene,
    ends: rowLabels.ends,
    markup: parts.filter(Boolean).join("\n"),
    left: left - MARGIN,
    top: top - MARGIN,
    width: right - left + 2 * MARGIN,
    height: bottom - top + (ruler?.height ?? 0) + 2 * MARGIN,
  };
}

/** The path around a part of a picture: a rectangle, or in a circle a sector of a ring. */
export function outlineOf({ projection }: Scene, { start, end, top, bottom }: Box): string {
  const outer = `L${pathPoint(projection, end, top)}${projection.across(end, top, bottom)}`;
  const inner = `L${pathPoint(projection, start, bottom)}${projection.across(start, bottom, top)}`;
  return `M${pathPoint(projection, start, top)}${outer}${inner}Z`;
}

/** The legends of a view, one above the other. */
export function drawLegends({ colors, concordance }: ViewAnswer): Piece {
  const legends = [
    colors && drawLegend(colors.legend, colors.someMissing),
    concordance && drawLegend(CONCORDANCE_LEGEND, false),
  ];
  let stacked: Piece = { markup: "", width: 0, height: 0 };
  for (const legend of legends) {
    if (!legend) continue;
    const top = stacked.height && stacked.height + MARGIN;
    const width = Math.max(stacked.width, legend.width);
    stacked = { markup: stacked.markup + moved(0, top, [legend.markup]), width, height: top + legend.height };
  }
  return stacked;
}
