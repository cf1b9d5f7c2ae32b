import { ticks } from "d3-array";
import { roundDown, tickLabel } from "../numbers.js";
import { element, GRID, group, type Piece, px, SMALL_FONT_SIZE, stroke, text } from "./markup.js";
import type { Scene } from "./scene.js";

const CENTRED = { "text-anchor": "middle", "font-size": SMALL_FONT_SIZE };
/** Dated trees are published with rounded lengths, so their tips are level only to the eye. */
const LEVEL_WITHIN = 0.002;

/** BEAST's `height` is a mean over the posterior, so it is only near that of the summary tree. */
const SUMMARY_WITHIN = 0.25;

/** Whether the lengths look like time: all the tips are level, or they add up to the age that BEAST gave the root. */
export function looksDated({ tree, layout }: Scene): boolean {
  const { height } = tree.annotations(0);
  if (typeof height === "number" && Math.abs(height / layout.extent[1] - 1) < SUMMARY_WITHIN) return true;
  const { distances } = tree.rootPaths;
  const standIns = new Map(layout.nodes.filter(({ fold }) => fold).map(({ id, reach }) => [id, reach]));
  const earliest = layout.extent[1] * (1 - LEVEL_WITHIN);
  return tree.rooted && distances.every((at, id) => !tree.isTip(id) || (standIns.get(id) ?? at) >= earliest);
}

/** A horizontal axis at the height 0, with a label at each mark and a title beneath. */
export function drawAxis(width: number, marks: readonly (readonly [number, string])[], title: string): Piece {
  const parts = [
    stroke(`M0 0H${px(width)}${marks.map(([x]) => `M${px(x)} 0v5`).join("")}`, undefined, {
      "stroke-linecap": "square",
    }),
    ...marks.map(([x, label]) => text(x, 14, label, CENTRED)),
    text(width / 2, 32, title, { "text-anchor": "middle" }),
  ];
  return { markup: parts.join("\n"), width, height: 38 };
}

function timeMarks({ layout, projection, along }: Scene): [number, string][] {
  const [earliest, present] = layout.extent;
  const count = Math.min(10, Math.max(3, projection.span / 80));
  return ticks(0, present - earliest, count).map((age) => [along(present - age), tickLabel(age)]);
}

export function drawTimeAxis(scene: Scene): Piece {
  return drawAxis(scene.projection.span, timeMarks(scene), "Time before present");
}

/** Faint lines behind the tree, one for each mark of the time axis. */
export function drawTimeGrid(scene: Scene, top: number, bottom: number): string {
  const lines = timeMarks(scene).map(([at]) =>
    scene.isPolar
      ? element("circle", { r: Math.max(0, at) })
      : element("path", { d: `M${px(at)} ${px(top)}V${px(bottom)}` }),
  );
  return group({ fill: "none", stroke: GRID, "stroke-width": 0.8 }, lines);
}

export function drawScaleBar({ layout, along }: Scene): Piece {
  const length = roundDown((layout.extent[1] - layout.extent[0]) / 4);
  const width = along(length) - along(0);
  const parts = [stroke(`M0 0v6m0 -3H${px(width)}m0 -3v6`), text(width / 2, 15, tickLabel(length), CENTRED)];
  return { markup: parts.join("\n"), width, height: 20 };
}
