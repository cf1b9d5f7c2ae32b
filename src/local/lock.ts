import { mkdirSync } from "node:fs";
import { lock } from "proper-lockfile";
import { ConnectionError } from "../errors.js";

/** A holder renews its lock every second, so one that was killed is known within this time. */
const STALE_MS = 8000;
const POLL_MS = 200;
const WAIT_MS = 30 * 60 * 1000;

/** Runs work while no other process does so for the same folder. */
export async function withFolderLock<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw unusable(folder, error);
  }
  const release = await acquire(folder);
  try {
    return await work();
  } finally {
    await release().catch(() => {});
  }
}

async function acquire(folder: string): Promise<() => Promise<void>> {
  const options = { lockfilePath: `${folder}/lock`, stale: STALE_MS, update: 1000, onCompromised: () => {} };
  for (const deadline = Date.now() + WAIT_MS; ; ) {
    try {
      return await lock(folder, options);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED" || Date.now() > deadline)
        throw unusable(folder, error);
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }
}

function unusable(folder: string, cause: unknown): ConnectionError {
  return new ConnectionError(
    `Cannot use the folder ${folder} (${(cause as Error).message}). ` +
      "Set PHYLOSTORE_HOME and PHYLOSTORE_CACHE to folders that you can write to.",
    { cause },
  );
}
