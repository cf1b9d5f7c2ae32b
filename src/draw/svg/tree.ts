import type { Tree } from "../../tree/tree.js";
import type { ColorScale } from "../colors.js";
import type { Layout } from "../layout.js";
import { paint } from "../paint.js";
import { layOutPicture, type PictureOptions } from "../picture.js";
import { drawBrackets } from "./brackets.js";
import { drawBranches, drawWedges, ROOT_STUB } from "./branches.js";
import { drawLegend } from "./legend.js";
import { FONT_SIZE, MARGIN, moved, svgDocument } from "./markup.js";
import { drawNodeLabels } from "./node-labels.js";
import { type Box, Occupancy } from "./occupancy.js";
import { type Projection, polar, rectangular } from "./projection.js";
import { drawRowLabels } from "./row-labels.js";
import { drawScaleBar, drawTimeAxis, drawTimeGrid, looksDated } from "./ruler.js";
import type { Scene } from "./scene.js";

export interface SvgOptions extends PictureOptions {
  readonly layout?: "rectangular" | "polar";
  /** A scale bar or a time axis. By default, the axis if the tree looks dated. */
  readonly scale?: "bar" | "time";
  /** Set the names of tips in italics, with spaces for underscores. */
  readonly italic?: boolean;
  /** The pixels from the root to the farthest tip. A circle is never too small for its labels. */
  readonly width?: number;
  /** @internal The colours for `colorBy`, when the tree is a part of a larger one. */
  readonly colors?: ColorScale;
}

const DEFAULT_ROWS = 200;

/** A picture of a tree as an SVG document. It grows to fit its labels, which never overlap. */
export function drawSvg(tree: Tree, options: SvgOptions = {}): string {
  const scene = setScene(tree, options);
  const { layout, painting, isPolar } = scene;
  const shapes = [drawWedges(scene), drawBranches(scene)];
  const rowLabels = drawRowLabels(scene, options.italic ?? false);
  const nodeLabels = drawNodeLabels(scene, options);
  const brackets = drawBrackets(scene, nodeLabels.unnamed, rowLabels.ends);
  const omitted = nodeLabels.unnamed.length - brackets.count + nodeLabels.omittedSupports;
  if (omitted > 0) {
    const count = omitted.toLocaleString("en-US");
    options.onNote?.(
      `There was no room for ${count} of the supports and inner names. Try --cladogram, or a greater --width.`,
    );
  }

  const { left, right, top, bottom } = measure(scene, brackets.ends, nodeLabels.boxes.concat(brackets.boxes));
  const timed = layout.scaled && (options.scale ? options.scale === "time" : looksDated(scene));
  const ruler = timed ? drawTimeAxis(scene) : layout.scaled ? drawScaleBar(scene) : null;
  const rulerTop = bottom + 10;
  const legend = painting && drawLegend(painting.legend, painting.someMissing);
  const parts = [
    timed ? drawTimeGrid(scene, top, rulerTop) : "",
    ...shapes,
    rowLabels.markup,
    nodeLabels.markup,
    brackets.markup,
    ruler ? moved(isPolar && !timed ? left : 0, rulerTop, [ruler.markup]) : "",
    legend ? moved(right + 2 * MARGIN, top, [legend.markup]) : "",
  ];
  const width = right - left + (legend ? 2 * MARGIN + legend.width : 0);
  const height = Math.max((ruler ? rulerTop + ruler.height : bottom) - top, legend?.height ?? 0);
  return svgDocument(width + 2 * MARGIN, height + 2 * MARGIN, [moved(MARGIN - left, MARGIN - top, parts)]);
}

function setScene(tree: Tree, options: SvgOptions): Scene {
  const layout = layOutPicture(tree, options, DEFAULT_ROWS);
  const isPolar = options.layout === "polar";
  const projection = chooseProjection(layout, isPolar, options.width);
  const [least, greatest] = layout.extent;
  const { colorBy, colors } = options;
  return {
    tree,
    layout,
    isPolar,
    projection,
    painting: colorBy === undefined ? null : paint(tree, layout, colorBy, colors),
    occupancy: new Occupancy(),
    along: (distance) => ((distance - least) / (greatest - least || 1)) * projection.span,
  };
}

function chooseProjection({ rows }: Layout, isPolar: boolean, width: number | undefined): Projection {
  if (isPolar) return polar(Math.max(width ?? 240, (rows * (FONT_SIZE + 1)) / (2 * Math.PI)), rows);
  const span = width ?? (rows === 1 ? 80 : Math.min(720, Math.max(320, 28 * rows)));
  return rectangular(span, rows <= 40 ? 24 : rows <= 80 ? 18 : 15);
}

/** The edges of the tree with its labels. */
function measure({ projection, isPolar }: Scene, ends: readonly number[], boxes: readonly Box[]) {
  const { span } = projection;
  const edges = isPolar
    ? { left: -span, right: span, top: -span, bottom: span }
    : { left: -ROOT_STUB, right: span, top: 0, bottom: 0 };
  const include = (along: number, row: number, padding: number): void => {
    const [x, y] = projection.point(along, row);
    edges.left = Math.min(edges.left, x - padding);
    edges.right = Math.max(edges.right, x + padding);
    edges.top = Math.min(edges.top, y - padding);
    edges.bottom = Math.max(edges.bottom, y + padding);
  };
  for (const [row, end] of ends.entries()) include(end, row, FONT_SIZE / 2);
  for (const { start, end, top, bottom } of boxes) {
    include(start, top, 0);
    include(end, bottom, 0);
  }
  return edges;
}
