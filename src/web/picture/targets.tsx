import type { VNode } from "preact";
import { plural } from "../../counting.js";
import { rowLabel } from "../../draw/picture.js";
import type { ViewAnswer } from "../../http/viewer/answers.js";
import { outlineOf, type Picture } from "./draw.js";

const NODE_RADIUS = 7;

interface Props {
  readonly picture: Picture;
  readonly view: ViewAnswer;
  /** The place of the node that the keys move from. */
  readonly current: number;
}

/** What can be pointed at, and what a screen reader reads: a shape over each row and each node. */
export function Targets({ picture: { scene, ends }, view, current }: Props): VNode {
  const { tree, layout, projection, along } = scene;
  const targets = layout.nodes.map((node, at) => {
    const { name, tips, branches, fold, marked } = view.nodes[at];
    const label = node.terminal
      ? rowLabel(tree, node)
      : { name: name ?? "Clade", size: ` (${plural(tips, "tip")})` };
    const words =
      label.name + label.size + (fold && marked ? `, ${marked.toLocaleString("en-US")} marked` : "");
    const [cx, cy] = projection.point(along(node.x), node.y);
    const start = along(layout.nodes[node.parent ?? 0].x);
    const half = node.terminal ? 0.49 : Math.min(0.49, 4 / projection.pitch(Math.max(1, along(node.x))));
    const end = node.terminal ? ends[node.y] + 5 : along(node.x);
    return (
      <g
        key={at}
        id={`place-${at}`}
        data-place={at}
        class={node.terminal ? "row" : "fork"}
        role="treeitem"
        aria-label={words}
        aria-level={tree.depth(at) + 1}
        aria-selected={at === current}
        aria-expanded={branches > 0 ? fold === null : undefined}
      >
        <title>{words}</title>
        <path d={outlineOf(scene, { start, end, top: node.y - half, bottom: node.y + half })} />
        {!node.terminal && <circle cx={cx} cy={cy} r={NODE_RADIUS} />}
      </g>
    );
  });
  // Forks come last, so that a row does not cover them.
  const isRow = (_: VNode, at: number): boolean => layout.nodes[at].terminal;
  return (
    <g class="targets">
      {targets.filter(isRow)}
      {targets.filter((target, at) => !isRow(target, at))}
    </g>
  );
}

/** A tint behind the selected clade. */
export function Selection({ picture: { scene, ends }, current }: Omit<Props, "view">): VNode | null {
  if (current < 0) return null;
  const { tree, layout, along } = scene;
  const rows = layout.nodes.slice(current, tree.last(current) + 1).filter(({ terminal }) => terminal);
  const box = {
    start: Math.max(0, along(layout.nodes[current].x) - NODE_RADIUS),
    end: rows.reduce((far, { y }) => Math.max(far, ends[y]), 0) + 5,
    top: rows[0].y - 0.49,
    bottom: rows[rows.length - 1].y + 0.49,
  };
  return <path class="selection" d={outlineOf(scene, box)} />;
}
