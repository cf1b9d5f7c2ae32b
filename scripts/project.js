import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** What a build is made from. */
export const SOURCES = ["src", "scripts", "package.json", "tsconfig.json"];

export function enterProject() {
  process.chdir(fileURLToPath(new URL("..", import.meta.url)));
}

/** Changes whenever any of these files or folders does. */
export function fingerprint(paths) {
  const hash = createHash("sha256");
  const add = (path) => {
    if (!statSync(path).isDirectory()) return hash.update(path).update(readFileSync(path));
    for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  for (const path of paths) add(path);
  return hash.digest("hex");
}
