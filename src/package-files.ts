import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

let root: string | undefined;

/** The path of a file shipped with the package, whether this code runs as source, library or bundle. */
export function packageFile(...parts: string[]): string {
  if (root === undefined) {
    root = dirname(fileURLToPath(import.meta.url));
    while (!existsSync(join(root, "migrations")) && dirname(root) !== root) root = dirname(root);
  }
  return join(root, ...parts);
}
