import { spawn } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ConnectionError } from "../errors.js";
import { findProcess } from "../processes.js";
import { type Memory, sizeMemory, writeConfig } from "./config.js";
import { install } from "./install.js";
import { isCalendarRelease, type Layout } from "./layout.js";
import { withFolderLock } from "./lock.js";
import { ensurePassword } from "./password.js";
import { choosePort } from "./ports.js";
import { homeArguments, isOurServer, readState, readyState, type ServerState, writeState } from "./state.js";
import { findJava, lastLines } from "./tools.js";

const POLL_MS = 50;
/** Recovery after a kill replays the log, which can take minutes for a large import. */
const START_MS = 10 * 60 * 1000;
const STOP_MS = 2 * 60 * 1000;
const PORT_ATTEMPTS = 3;

/** Installs and starts the server. Of several processes that race here, one does it and the rest wait. */
export function startServer(layout: Layout, notify: (notice: string) => void): Promise<ServerState> {
  return withFolderLock(layout.home, async () => {
    const started = readyState(layout);
    if (started) return started;
    const memory = sizeMemory();
    const java = await findJava(layout);
    // A command that was killed may have left a server half started or half stopped.
    await endServer(layout);
    await install(layout, java, notify);
    notify(
      `Starting Neo4j in ${layout.home}. It stays up for later commands: "phylostore db stop" stops it.`,
    );

    for (let attempt = 1; ; attempt++) {
      const port = await choosePort(readState(layout)?.port);
      writeConfig(layout, port, memory);
      await ensurePassword(layout, java);
      const state = {
        pid: await spawnServer(layout, java, memory),
        port,
        version: layout.version,
        ready: false,
      };
      writeState(layout, state);
      if (await becomesReady(layout, state.pid)) {
        writeState(layout, { ...state, ready: true });
        return { ...state, ready: true };
      }
      // Another program can take the port between our look and the server's start.
      const log = readLogs(layout);
      if (attempt < PORT_ATTEMPTS && /already in use/i.test(log)) continue;
      throw new ConnectionError(
        `The local Neo4j did not start. Its log, ${layout.logFile}, ends:\n${lastLines(log)}`,
      );
    }
  });
}

/** Stops the server, and tells whether one was running. */
export function stopServer(layout: Layout): Promise<boolean> {
  return existsSync(layout.home)
    ? withFolderLock(layout.home, () => endServer(layout))
    : Promise.resolve(false);
}

async function spawnServer(layout: Layout, java: string, { heapMiB }: Memory): Promise<number> {
  mkdirSync(dirname(layout.logFile), { recursive: true });
  // A fresh log makes its "Started." this start's.
  if (existsSync(layout.logFile)) renameSync(layout.logFile, `${layout.logFile}.previous`);
  const output = openSync(layout.consoleFile, "w");
  const args = [
    `-Xmx${heapMiB}m`,
    `-Xms${Math.min(heapMiB, 1024)}m`,
    "-XX:+UseParallelGC",
    "-XX:+ExitOnOutOfMemoryError",
    "-Dfile.encoding=UTF-8",
    ...["java.nio", "java.io", "sun.nio.ch"].map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
    ...["-cp", join(layout.jars, "*")],
    `org.neo4j.server.${isCalendarRelease(layout) ? "Neo4jCommunity" : "CommunityEntryPoint"}`,
    ...homeArguments(layout),
  ];
  const child = spawn(java, args, {
    cwd: layout.serverHome,
    detached: true,
    stdio: ["ignore", output, output],
  });
  closeSync(output);
  await new Promise((resolve, reject) => child.once("spawn", resolve).once("error", reject));
  child.unref();
  return child.pid as number;
}

/** An open port would not do as the sign: it may be another program's. */
async function becomesReady(layout: Layout, pid: number): Promise<boolean> {
  for (const deadline = Date.now() + START_MS; Date.now() < deadline; ) {
    await sleep(POLL_MS);
    if (/ INFO +Started\.$/m.test(readLogs(layout))) return true;
    if (!isOurServer(layout, pid)) return false;
  }
  return false;
}

function readLogs({ logFile, consoleFile }: Layout): string {
  return [logFile, consoleFile]
    .map((file) => (existsSync(file) ? readFileSync(file, "utf8") : ""))
    .join("\n");
}

async function endServer(layout: Layout): Promise<boolean> {
  const state = readState(layout);
  const pid =
    state && isOurServer(layout, state.pid) ? state.pid : findProcess(homeArguments(layout).join(" "));
  if (pid === null) return false;
  if (state) writeState(layout, { ...state, ready: false });
  for (const signal of ["SIGTERM", "SIGKILL"]) {
    if (isOurServer(layout, pid)) process.kill(pid, signal);
    for (const deadline = Date.now() + STOP_MS; isOurServer(layout, pid) && Date.now() < deadline; )
      await sleep(POLL_MS);
  }
  return true;
}
