import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe } from "vitest";

/** A folder that is removed after the tests of one file. */
export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), "phylostore-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return {
    folder,
    path: (name) => join(folder, name),
    /** Writes a file, and gives its path. */
    write(name, content) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
  };
}

/** Real files, which are read in place and are no part of the project. */
export const CORPUS = fileURLToPath(new URL("../../../shared/corpus", import.meta.url));

/** A group of tests that needs something a machine may lack. Without it, the run says what it skipped. */
export function describeIf(available, needs, title, body) {
  if (!available) process.stderr.write(`Skipped "${title}": it needs ${needs}.\n`);
  describe.skipIf(!available)(title, body);
}

export function describeWithCorpus(title, body) {
  describeIf(existsSync(CORPUS), "../shared/corpus", title, body);
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}
