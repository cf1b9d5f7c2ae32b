import type { Layout } from "../../draw/layout.js";

/** The place in a layout that a key leads to from another, or undefined if the key moves nothing. */
export function placeAfter(key: string, { nodes }: Layout, from: number): number | undefined {
  const rows = nodes.filter(({ terminal }) => terminal);
  if (key === "Home") return 0;
  if (key === "End") return nodes.length - 1;
  if (!key.startsWith("Arrow")) return undefined;
  if (from < 0) return 0;
  const { y, parent, terminal } = nodes[from];
  if (key === "ArrowLeft") return parent ?? from;
  if (key === "ArrowRight") return terminal ? from : from + 1;
  const row = key === "ArrowDown" ? rows.find((other) => other.y > y) : rows.findLast((other) => other.y < y);
  return row?.id ?? from;
}
