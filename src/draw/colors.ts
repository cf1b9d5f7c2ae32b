import { ticks } from "d3-array";
import { interpolateViridis } from "d3-scale-chromatic";
import type { AnnotationKey, AnnotationValue } from "../tree/annotations.js";
import { shortNumber, tickLabel } from "./numbers.js";

// Both sets were designed to be told apart with any common colour blindness.
/** Okabe and Ito's, without the yellow, which is too faint for a thin line. */
const FEW_COLORS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000"];
/** Paul Tol's muted scheme. */
const MANY_COLORS = "#332288 #cc6677 #117733 #88ccee #882255 #ddcc77 #44aa99 #aa4499 #999933".split(" ");
const OTHER_COLOR = "#8c8c8c";
export const MISSING_COLOR = "#d9d9d9";
/** The yellow end of viridis is too faint on white. */
const RAMP_END = 0.92;
const DAY_MS = 86_400_000;

export interface Swatch {
  readonly label: string;
  readonly color: string;
}

export type Legend =
  | { readonly kind: "categories"; readonly title: string; readonly swatches: readonly Swatch[] }
  | {
      readonly kind: "ramp";
      readonly title: string;
      /** Evenly spaced, from the least value to the greatest. */
      readonly colors: readonly string[];
      /** `at` runs from 0 to 1. */
      readonly ticks: readonly { readonly at: number; readonly label: string }[];
    };

export interface ColorScale {
  readonly legend: Legend;
  color(value: AnnotationValue): string;
}

/** Numbers and dates get a ramp. Anything else is a category, and the rarest of many share grey. */
export function colorScale(key: AnnotationKey, values: readonly AnnotationValue[]): ColorScale {
  return key.type === "number" || key.type === "date" ? rampScale(key, values) : categoryScale(key, values);
}

/** Where a number or a date lies on a ramp. */
export function magnitude(value: AnnotationValue): number {
  return typeof value === "string" ? Date.parse(value) : Number(value);
}

export function describeValue(value: AnnotationValue): string {
  if (typeof value === "object") return value.map(describeValue).join(", ");
  return typeof value === "number" ? shortNumber(value, 4) : String(value);
}

function rampScale({ name, type }: AnnotationKey, values: readonly AnnotationValue[]): ColorScale {
  const magnitudes = values.map(magnitude);
  const least = magnitudes.reduce((a, b) => Math.min(a, b), magnitudes[0] ?? 0);
  const greatest = magnitudes.reduce((a, b) => Math.max(a, b), least);
  const share = (value: number): number => (greatest > least ? (value - least) / (greatest - least) : 0.5);
  const ramp = (at: number): string => interpolateViridis(RAMP_END * Math.min(1, Math.max(0, at)));
  const isDate = type === "date";
  const middle = Math.round((least + greatest) / 2 / DAY_MS) * DAY_MS;
  const marks = isDate ? [...new Set([least, middle, greatest])] : ticks(least, greatest, 5);
  const label = (value: number): string =>
    isDate ? new Date(value).toISOString().slice(0, 10) : tickLabel(value);
  return {
    color: (value) => ramp(share(magnitude(value))),
    legend: {
      kind: "ramp",
      title: name,
      colors: Array.from({ length: 11 }, (_, step) => ramp(share(least + ((greatest - least) * step) / 10))),
      ticks: marks.map((value) => ({ at: share(value), label: label(value) })),
    },
  };
}

function categoryScale({ name }: AnnotationKey, values: readonly AnnotationValue[]): ColorScale {
  const counts = new Map<string, number>();
  for (const label of values.map(describeValue)) counts.set(label, (counts.get(label) ?? 0) + 1);
  const palette = counts.size <= FEW_COLORS.length ? FEW_COLORS : MANY_COLORS;
  const { compare } = new Intl.Collator("en", { numeric: true });
  const shown = [...counts]
    .sort(([a, countA], [b, countB]) => countB - countA || compare(a, b))
    .slice(0, palette.length)
    .map(([label]) => label)
    .sort(compare);
  const colors = new Map(shown.map((label, rank) => [label, palette[rank]]));
  const swatches = [...colors].map(([label, color]) => ({ label, color }));
  const others = counts.size - shown.length;
  if (others > 0) {
    const label = others === 1 ? "1 other" : `${others.toLocaleString("en-US")} others`;
    swatches.push({ label, color: OTHER_COLOR });
  }
  return {
    color: (value) => colors.get(describeValue(value)) ?? OTHER_COLOR,
    legend: { kind: "categories", title: name, swatches },
  };
}
