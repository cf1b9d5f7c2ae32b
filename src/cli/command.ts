import type { Command } from "commander";
import type { Session } from "./session.js";

/** Gives a command its arguments, options and action. */
export type Define = (command: Command, session: Session) => void;

/** What `--help` needs to know of a command. Its code is loaded only when it is run. */
export interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  /** The words that follow the command's name. */
  readonly example: string;
  readonly load: () => Promise<{ readonly define: Define }>;
}

export interface CommandGroup {
  readonly title: string;
  readonly commands: readonly CommandEntry[];
}
