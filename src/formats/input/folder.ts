import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { explainFileError, type Input } from "./bytes.js";

/** Compares names with runs of digits as numbers, and the same way in every locale. */
function compareNaturally(a: string, b: string): number {
  const [left, right] = [a, b].map((name) =>
    name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(32, "0")),
  );
  return left === right ? (a < b ? -1 : 1) : left < right ? -1 : 1;
}

export interface Folder {
  readonly files: readonly string[];
  readonly subfolders: readonly string[];
}

/** What a folder holds, in natural order and without hidden files or editors' backups. Null for anything else. */
export async function listFolder(input: Input): Promise<Folder | null> {
  if (typeof input !== "string" || input === "-") return null;
  if (!(await stat(input).catch(() => null))?.isDirectory()) return null;
  const entries = await readdir(input, { withFileTypes: true }).catch((error) => {
    throw explainFileError(error, input, "read");
  });
  const [files, subfolders]: string[][] = [[], []];
  for (const entry of entries.sort((a, b) => compareNaturally(a.name, b.name))) {
    if (/^\.|~$/.test(entry.name)) continue;
    const path = join(input, entry.name);
    const kind = entry.isSymbolicLink() ? await stat(path).catch(() => null) : entry;
    // A broken link stays, so that reading it says what is wrong.
    if (kind?.isDirectory()) subfolders.push(path);
    else if (kind?.isFile() ?? true) files.push(path);
  }
  return { files, subfolders };
}
