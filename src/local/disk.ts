import { statfsSync } from "node:fs";
import { DatabaseError } from "../errors.js";
import { MIB, parseSize } from "./sizes.js";

const DEFAULT_RESERVE = "256m";

/** Neo4j stops when its disk fills, and needs room even to delete. So new data is refused a little earlier. */
export function requireDiskSpace(folder: string): void {
  const reserve = parseSize(
    "PHYLOSTORE_DISK_RESERVE",
    process.env.PHYLOSTORE_DISK_RESERVE || DEFAULT_RESERVE,
    0,
  );
  const { bavail, bsize } = statfsSync(folder);
  const free = Math.floor((bavail * bsize) / MIB);
  if (free >= reserve) return;
  throw new DatabaseError(
    `The disk is full: ${folder} has ${free} MB free, and Neo4j needs ${reserve} MB in reserve. ` +
      "Nothing was changed. Free some space, or move PHYLOSTORE_HOME to a larger disk.",
    "disk full",
  );
}
