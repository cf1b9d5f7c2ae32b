import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { commandLineOf } from "../processes.js";
import type { Layout } from "./layout.js";

/** What is recorded of the server that was started last. Its port is kept after it stops, to be used again. */
export interface ServerState {
  readonly pid: number;
  readonly port: number;
  readonly version: string;
  /** False while it is starting or stopping. */
  readonly ready: boolean;
}

export function readState(layout: Layout): ServerState | null {
  try {
    const state: ServerState = JSON.parse(readFileSync(layout.stateFile, "utf8"));
    return Number.isInteger(state.pid) && Number.isInteger(state.port) ? state : null;
  } catch {
    return null;
  }
}

export function writeState(layout: Layout, state: ServerState): void {
  const draft = `${layout.stateFile}.new`;
  writeFileSync(draft, `${JSON.stringify(state)}\n`);
  renameSync(draft, layout.stateFile);
}

/** The arguments by which this home's server is told from every other process. */
export function homeArguments({ serverHome }: Layout): string[] {
  return [`--home-dir=${serverHome}`, `--config-dir=${serverHome}/conf`];
}

/** A recorded pid may since have gone to another program, which must never be taken for ours or signalled. */
export function isOurServer(layout: Layout, pid: number): boolean {
  const commandLine = commandLineOf(pid);
  return commandLine !== null && homeArguments(layout).every((argument) => commandLine.includes(argument));
}

export function readyState(layout: Layout): ServerState | null {
  const state = readState(layout);
  return state?.ready && isOurServer(layout, state.pid) ? state : null;
}
