import { rowAngle } from "../layout.js";
import { type Attributes, BASELINE, element, px } from "./markup.js";

/** Puts places on the page. A place is some pixels along from the root, on a row that may be fractional. */
export interface Projection {
  /** The pixels from the root to the farthest tip. */
  readonly span: number;
  point(along: number, row: number): readonly [number, number];
  /** The pixels between neighbouring rows. */
  pitch(along: number): number;
  /** The path command that goes across the rows, from one where the pen is to another. */
  across(along: number, from: number, to: number): string;
  /** A text element that reads along a row. */
  text(place: TextPlace, content: string, attributes?: Attributes): string;
}

export interface TextPlace {
  readonly along: number;
  readonly row: number;
  readonly size: number;
  /** Whether the text lies on the root's side of the place. */
  readonly inward?: boolean;
  /** Pixels from the row to the middle of the text, towards later rows. */
  readonly shift?: number;
}

export function pathPoint(projection: Projection, along: number, row: number): string {
  return projection.point(along, row).map(px).join(" ");
}

export function rectangular(span: number, pitch: number): Projection {
  return {
    span,
    point: (along, row) => [along, row * pitch],
    pitch: () => pitch,
    across: (_along, _from, to) => `V${px(to * pitch)}`,
    text: ({ along, row, size, inward, shift = 0 }, content, attributes) => {
      const place = { x: along, y: row * pitch + shift + BASELINE * size };
      return element("text", { ...place, "text-anchor": inward ? "end" : undefined, ...attributes }, content);
    },
  };
}

/** The root is at the origin. */
export function polar(span: number, rows: number): Projection {
  const point = (along: number, row: number): [number, number] => {
    const angle = rowAngle(row, rows);
    return [along * Math.cos(angle), along * Math.sin(angle)];
  };
  return {
    span,
    point,
    pitch: (along) => along * rowAngle(1, rows),
    across: (along, from, to) => {
      const flags = `${Math.abs(to - from) > rows / 2 ? 1 : 0} ${to > from ? 1 : 0}`;
      return `A${px(along)} ${px(along)} 0 ${flags} ${point(along, to).map(px).join(" ")}`;
    },
    text: ({ along, row, size, inward = false, shift = 0 }, content, attributes) => {
      const degrees = (rowAngle(row, rows) * 180) / Math.PI;
      // On the left half, text is turned over so that it does not stand on its head.
      const turned = degrees > 90 && degrees < 270;
      const sign = turned ? -1 : 1;
      const place = {
        x: sign * along,
        y: sign * shift + BASELINE * size,
        transform: `rotate(${(turned ? degrees - 180 : degrees).toFixed(4)})`,
        "text-anchor": inward === turned ? undefined : "end",
      };
      return element("text", { ...place, ...attributes }, content);
    },
  };
}
