import type { Context } from "../context.js";
import { Migrator } from "../migrations.js";
import { sweepAbandoned } from "../writes/sweep.js";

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
  clean(): Promise<number> {
    return sweepAbandoned(this.#context);
  }
}
