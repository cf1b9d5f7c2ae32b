import type { Tree } from "../../tree/tree.js";
import type { Layout } from "../layout.js";
import type { Painting } from "../paint.js";
import type { Occupancy } from "./occupancy.js";
import type { Projection } from "./projection.js";

/** What the parts of one picture of a tree share. */
export interface Scene {
  readonly tree: Tree;
  readonly layout: Layout;
  readonly painting: Painting | null;
  readonly projection: Projection;
  readonly isPolar: boolean;
  readonly occupancy: Occupancy;
  /** The pixels along for a distance from the root. */
  along(distance: number): number;
}
