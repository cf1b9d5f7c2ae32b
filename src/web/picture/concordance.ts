import type { Legend } from "../../draw/colors.js";
import { element, group, px } from "../../draw/svg/markup.js";
import type { Scene } from "../../draw/svg/scene.js";
import type { ViewAnswer } from "../../http/viewer/answers.js";

export const PIE_RADIUS = 6.5;

const SLICES = [
  ["concordant", "concordant", "#1f4e79"],
  ["discordant1", "commoner alternative", "#d55e00"],
  ["discordant2", "rarer alternative", "#f2b880"],
  ["other", "other", "#c4c9cf"],
] as const;

export const CONCORDANCE_LEGEND: Legend = {
  kind: "categories",
  title: "Concordance (gCF, %)",
  swatches: SLICES.map(([, label, color]) => ({ label, color })),
};

/** At each node, how the decisive trees divide over the branch above it. */
export function drawPies({ layout, projection, occupancy, along }: Scene, view: ViewAnswer): string {
  const branches = new Map(view.concordance?.map((branch) => [branch.node, branch]));
  const pies = layout.nodes.flatMap(({ x, y }, at) => {
    const branch = branches.get(view.nodes[at].id ?? -1);
    if (!branch?.decisive) return [];
    const { decisive } = branch;
    const [cx, cy] = projection.point(along(x), y);
    const half = PIE_RADIUS / projection.pitch(Math.max(along(x), PIE_RADIUS));
    occupancy.take({
      start: along(x) - PIE_RADIUS,
      end: along(x) + PIE_RADIUS,
      top: y - half,
      bottom: y + half,
    });
    const rim = (trees: number): string => {
      const angle = (2 * Math.PI * trees) / decisive;
      return `${px(cx + PIE_RADIUS * Math.sin(angle))} ${px(cy - PIE_RADIUS * Math.cos(angle))}`;
    };
    let passed = 0;
    const slices = SLICES.map(([field, , fill]) => {
      const [from, trees] = [passed, branch[field] ?? 0];
      passed += trees;
      // Two arcs, since one cannot make a whole circle.
      const arcs = [from + trees / 2, passed].map((to) => `A${PIE_RADIUS} ${PIE_RADIUS} 0 0 1 ${rim(to)}`);
      return trees === 0
        ? ""
        : element("path", { d: `M${px(cx)} ${px(cy)}L${rim(from)}${arcs.join("")}Z`, fill });
    });
    return [element("circle", { cx, cy, r: PIE_RADIUS + 1, fill: "#ffffff" }), ...slices];
  });
  return group({ class: "pies" }, pies);
}
