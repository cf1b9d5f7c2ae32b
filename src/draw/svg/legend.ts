import { type Legend, MISSING_COLOR, type Swatch } from "../colors.js";
import { element, fitText, type Piece, px, stroke, text, textWidth } from "./markup.js";

const LINE = 18;
const SWATCH = 12;
const INDENT = SWATCH + 7;
const RAMP_HEIGHT = 120;
const WIDEST_LABEL = 260;

export function drawLegend(legend: Legend, someMissing: boolean): Piece {
  const title = fitText(legend.title, WIDEST_LABEL);
  const parts = [text(0, LINE / 2, title, { "font-weight": "bold" })];
  let width = textWidth(title) * 1.12;
  let height = LINE + 4;
  const label = (y: number, words: string): void => {
    const shown = fitText(words, WIDEST_LABEL);
    parts.push(text(INDENT, y, shown));
    width = Math.max(width, INDENT + textWidth(shown));
  };
  if (legend.kind === "ramp") {
    const top = height + 4;
    const stops = legend.colors.map((color, step, { length }) =>
      element("stop", { offset: step / (length - 1), "stop-color": color }),
    );
    parts.push(element("linearGradient", { id: "ramp", x1: 0, y1: 1, x2: 0, y2: 0 }, stops.join("")));
    parts.push(element("rect", { y: top, width: SWATCH, height: RAMP_HEIGHT, fill: "url(#ramp)" }));
    for (const tick of legend.ticks) {
      const y = top + (1 - tick.at) * RAMP_HEIGHT;
      parts.push(stroke(`M${SWATCH} ${px(y)}h4`));
      label(y, tick.label);
    }
    height = top + RAMP_HEIGHT + 10;
  }
  const swatches: Swatch[] = legend.kind === "categories" ? [...legend.swatches] : [];
  if (someMissing) swatches.push({ label: "no value", color: MISSING_COLOR });
  for (const swatch of swatches) {
    const square = { y: height + (LINE - SWATCH) / 2, width: SWATCH, height: SWATCH, rx: 2 };
    parts.push(element("rect", { ...square, fill: swatch.color }));
    label(height + LINE / 2, swatch.label);
    height += LINE;
  }
  return { markup: parts.join("\n"), width, height };
}
