import type { BackupSummary } from "../backup/format.js";
import type { RestoreOptions } from "../backup/restore.js";
import type { Context } from "../context.js";
import { Migrator } from "../migrations.js";
import type { Verification, VerifyOptions } from "../verify/verify.js";

export interface ServerInfo {
  readonly uri: string;
  /** Of Neo4j. */
  readonly version: string;
  /** The number of the last migration applied: 0 where there is no store yet. */
  readonly schema: number;
}

/** Looks after the store as a whole. */
export class Maintenance {
  readonly #context: Context;

  /** @internal */
  constructor(context: Context) {
    this.#context = context;
  }

  async info(): Promise<ServerInfo> {
    const { connection } = this.#context;
    const migrator = new Migrator(connection);
    return {
      uri: connection.address.uri,
      version: await migrator.serverVersion(),
      schema: await migrator.storedVersion(),
    };
  }

  /** Applies the migrations that are pending, and gives their names. */
  migrate(): Promise<string[]> {
    return new Migrator(this.#context.connection).migrate();
  }

  /** Clears up after writers that have died, and tells how many there were. Live ones are left alone. */
  async clean(): Promise<number> {
    const { sweepAbandoned } = await import("../writes/sweep.js");
    return (await sweepAbandoned(this.#context)).length;
  }

  /** Checks the graph of one collection, or of all, and everything that is derived from it. */
  async verify(name?: string, options: VerifyOptions = {}): Promise<Verification> {
    const { verifyStore } = await import("../verify/verify.js");
    return verifyStore(this.#context, name, options);
  }

  /** Writes every collection to one file, while the store stays in use. The file appears only when it is whole. */
  async backup(file: string): Promise<BackupSummary> {
    const { backUp } = await import("../backup/backup.js");
    return backUp(this.#context, file);
  }

  /** Adds the collections of a backup to the store: all of them, or none. */
  async restore(file: string, options: RestoreOptions = {}): Promise<BackupSummary> {
    const { restore } = await import("../backup/restore.js");
    return restore(this.#context, file, options);
  }
}
