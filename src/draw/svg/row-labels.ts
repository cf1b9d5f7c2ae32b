import type { PlacedNode } from "../layout.js";
import { rowLabel } from "../picture.js";
import { rowEnd } from "./branches.js";
import { element, escapeText, FONT_SIZE, fitText, group, MUTED, stroke, textWidth } from "./markup.js";
import { pathPoint } from "./projection.js";
import type { Scene } from "./scene.js";

const WIDEST_NAME = 460;
const GAP = 5;
const DOT_RADIUS = 4;

export interface RowLabels {
  readonly markup: string;
  /** How far along each label ends, row by row. */
  readonly ends: readonly number[];
}

/** The name at the end of each row. In a circle they stand at the rim, the only place with room for all. */
export function drawRowLabels(scene: Scene, italic: boolean): RowLabels {
  const { tree, layout, painting, projection, occupancy, isPolar } = scene;
  const leaders: string[] = [];
  const marks: string[] = [];
  const ends: number[] = [];
  const drawOne = (node: PlacedNode, at: number): void => {
    const end = rowEnd(scene, node);
    const edge = isPolar ? Math.max(end, projection.span) : end;
    if (edge - end > GAP) {
      const path = `M${pathPoint(projection, end + 2, node.y)}L${pathPoint(projection, edge, node.y)}`;
      leaders.push(stroke(path, "#c4c4c4"));
    }
    const dotted = painting !== null && !node.fold;
    if (dotted) {
      const [cx, cy] = projection.point(edge + DOT_RADIUS + 2, node.y);
      marks.push(element("circle", { cx, cy, r: DOT_RADIUS, fill: painting.fills[at][0].color }));
    }
    const start = edge + GAP + (dotted || (painting && isPolar) ? 2 * DOT_RADIUS + 1 : 0);
    const { name, size } = rowLabel(tree, node);
    const slanted = italic && !node.fold;
    const shown = fitText(italic ? name.replace(/_+/g, " ") : name, WIDEST_NAME);
    // Some renderers drop a plain space at the edge of a tspan.
    const content =
      escapeText(shown) + (size && element("tspan", { fill: MUTED }, size.replace(/^ /, "\u00a0")));
    const style = { "font-style": slanted ? "italic" : undefined };
    if (content) marks.push(projection.text({ along: start, row: node.y, size: FONT_SIZE }, content, style));
    ends.push(start + textWidth(shown + size));
    const half = Math.min(0.5, FONT_SIZE / 2 / projection.pitch(start));
    occupancy.take({ start: edge, end: ends[ends.length - 1], top: node.y - half, bottom: node.y + half });
  };
  layout.nodes.forEach((node, at) => {
    if (node.terminal) drawOne(node, at);
  });
  const dashes = { "stroke-width": 0.6, "stroke-dasharray": "1 2" };
  return { markup: [group(dashes, leaders), group({}, marks)].filter(Boolean).join("\n"), ends };
}
