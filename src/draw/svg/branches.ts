import type { PlacedNode } from "../layout.js";
import type { ColorShare } from "../paint.js";
import { element, group, INK, MUTED } from "./markup.js";
import { pathPoint } from "./projection.js";
import type { Scene } from "./scene.js";

export const ROOT_STUB = 8;
const LEAST_WEDGE = 5;
const PLAIN_WEDGE: readonly ColorShare[] = [{ color: "#c9d3dc", share: 1 }];

export function drawBranches(scene: Scene): string {
  const { tree, layout, painting, projection, occupancy, along } = scene;
  const plain = painting ? "#777777" : INK;
  const paths = new Map<string, string[]>([[plain, []]]);
  // The rows that the line across each node's children has reached so far, so that none of it is drawn twice.
  const spans = layout.nodes.map(({ y }) => ({ top: y, bottom: y }));
  const add = (at: number, path: string): void => {
    const color = painting?.branches[at] ?? plain;
    if (!paths.get(color)?.push(path)) paths.set(color, [path]);
  };
  layout.nodes.forEach(({ x, y, parent }, at) => {
    if (parent === null && (scene.isPolar || !tree.rooted)) return;
    const from = parent === null ? along(x) - ROOT_STUB : along(layout.nodes[parent].x);
    add(at, `M${pathPoint(projection, from, y)}L${pathPoint(projection, along(x), y)}`);
    occupancy.take({ start: Math.min(from, along(x)), end: Math.max(from, along(x)), top: y, bottom: y });
    if (parent === null) return;
    spans[parent] = { top: Math.min(spans[parent].top, y), bottom: Math.max(spans[parent].bottom, y) };
  });
  spans.forEach(({ top, bottom }, at) => {
    if (top === bottom) return;
    const place = along(layout.nodes[at].x);
    add(at, `M${pathPoint(projection, place, top)}${projection.across(place, top, bottom)}`);
    occupancy.take({ start: place - 1, end: place + 1, top, bottom });
  });
  return group(
    { fill: "none", "stroke-width": painting ? 1.5 : 1.2, "stroke-linecap": "square" },
    // XML readers refuse an attribute of many megabytes.
    [...paths].flatMap(([color, parts]) =>
      Array.from({ length: Math.ceil(parts.length / 1000) }, (_, batch) =>
        element("path", { stroke: color, d: parts.slice(batch * 1000, (batch + 1) * 1000).join("") }),
      ),
    ),
  );
}

/** Where a row's branch or wedge ends. */
export function rowEnd({ along }: Scene, { x, reach, fold }: PlacedNode): number {
  return fold ? Math.max(along(reach), along(x) + LEAST_WEDGE) : along(x);
}

/** A wedge for each fold, out to its farthest tip, and striped by the shares of its colours. */
export function drawWedges(scene: Scene): string {
  const { layout, painting, projection, occupancy, along } = scene;
  const largest = layout.nodes.reduce((most, { fold }) => Math.max(most, fold?.tips ?? 0), 2);
  const wedges = layout.nodes.flatMap((node, at) => {
    if (!node.fold) return [];
    const [start, end] = [along(node.x), rowEnd(scene, node)];
    const widest = Math.min(0.44, 12 / projection.pitch(end));
    const half = widest * (0.35 + (0.65 * Math.log(Math.max(1, node.fold.tips))) / Math.log(largest));
    // The point is as wide as the branch that leads to it.
    const blunt = Math.min(half, (painting ? 0.4 : 0.2) / projection.pitch(start));
    const slice = (from: number, to: number): string => {
      const corner = (at: number, spread: number, share: number): string =>
        pathPoint(projection, at, node.y + spread * (2 * share - 1));
      const corners = [
        corner(start, blunt, from),
        corner(end, half, from),
        corner(end, half, to),
        corner(start, blunt, to),
      ];
      return `M${corners.join("L")}Z`;
    };
    // The thin half leaves room for a label beside it.
    const middle = (start + end) / 2;
    occupancy.take({ start, end: middle, top: node.y - half / 2, bottom: node.y + half / 2 });
    occupancy.take({ start: middle, end, top: node.y - half, bottom: node.y + half });
    let filled = 0;
    const stripes = (painting?.fills[at] ?? PLAIN_WEDGE).map(({ color, share }) => {
      filled += share;
      return element("path", { d: slice(filled - share, filled), fill: color });
    });
    const outline = painting?.branches[at] ?? (painting ? MUTED : INK);
    return [...stripes, element("path", { d: slice(0, 1), fill: "none", stroke: outline })];
  });
  return group({ "stroke-width": 0.75, "stroke-linejoin": "round" }, wedges);
}
