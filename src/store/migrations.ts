import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Listener } from "../advice.js";
import { DatabaseError, SchemaError } from "../errors.js";
import { packageFile } from "../package-files.js";
import type { Connection } from "./neo4j/connection.js";

const OLDEST_NEO4J = [5, 26];

/** What a migration does after its statements, where Cypher cannot. Like them, it is safe to run twice. */
const PROGRAM_STEPS: Readonly<Record<string, (connection: Connection) => Promise<void>>> = {
  V005__Name_keys: async (connection) => (await import("./maintenance/renew-keys.js")).renewKeys(connection),
  // This also does what V004 leaves to the program, so that the blocks are read once for both.
  V006__Named_clades: async (connection) =>
    (await import("./maintenance/add-summaries.js")).addSummaries(connection),
};

interface LedgerEntry {
  readonly version: number;
  readonly name: string;
  readonly checksum: string;
}

export interface Migration extends LedgerEntry {
  readonly statements: readonly string[];
}

export function readMigrations(folder = packageFile("migrations")): Migration[] {
  const files = readdirSync(folder).filter((file) => /^V\d+__\w+\.cypher$/.test(file));
  return files.sort().map((file) => {
    // A checkout on Windows may have changed the line endings.
    const text = readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n");
    return {
      version: Number.parseInt(file.slice(1), 10),
      name: file.replace(".cypher", ""),
      checksum: createHash("sha256").update(text).digest("hex"),
      statements: text.split(/;\s*$/m).filter((statement) => statement.trim() !== ""),
    };
  });
}

/** Brings a database's store to the version that this program uses. */
export class Migrator {
  readonly #connection: Connection;
  readonly #migrations: readonly Migration[];

  constructor(connection: Connection, migrations: readonly Migration[] = readMigrations()) {
    // A migration cannot be cut to fit db.transaction.timeout, and its lock is held throughout.
    this.#connection = connection.limitedBy({ ...connection.limits, timeoutMs: 0 });
    this.#migrations = migrations;
  }

  /** The number of the last migration applied: 0 where there is no store. */
  async storedVersion(): Promise<number> {
    return (await this.#connection.read<LedgerEntry>("migrations/ledger")).at(-1)?.version ?? 0;
  }

  async serverVersion(): Promise<string> {
    const [{ version }] = await this.#connection.read<{ version: string }>("migrations/server_version");
    return version;
  }

  /** Makes the store ready for use. Trees in a shared database are migrated only on request. */
  async prepare(onNotice?: Listener): Promise<void> {
    const pending = await this.#pending();
    if (pending.length === 0) return;
    if (!this.#connection.address.local) {
      const [{ holdsTrees }] = await this.#connection.read<{ holdsTrees: boolean }>("migrations/holds_trees");
      if (holdsTrees) {
        throw new SchemaError(
          'This store was made by an older phylostore. Once all who share it have upgraded, run "phylostore db migrate".',
        );
      }
    }
    if (pending.length < this.#migrations.length)
      onNotice?.("Upgrading the store. Older releases of phylostore will no longer open it.");
    await this.migrate();
  }

  /** Applies what is pending, and gives the names of what it applied. */
  async migrate(): Promise<string[]> {
    if ((await this.#pending()).length === 0) return [];
    await this.#requireNewServer();
    await this.#createLock();
    // The lock is an open transaction, so the server frees it if we are killed.
    return this.#connection.transaction(async (run) => {
      await run("migrations/take_lock");
      const pending = await this.#pending();
      for (const migration of pending) await this.#apply(migration);
      return pending.map(({ name }) => name);
    });
  }

  async #pending(): Promise<Migration[]> {
    const ledger = await this.#connection.read<LedgerEntry>("migrations/ledger");
    const latest = this.#migrations.at(-1)?.version ?? 0;
    const stored = ledger.at(-1)?.version ?? 0;
    if (stored > latest) {
      throw new SchemaError(
        `This store is at version ${stored}, newer than the ${latest} that this phylostore knows. ` +
          "It was left untouched. Upgrade phylostore to open it.",
      );
    }
    const changed = ledger.find((entry, index) => entry.checksum !== this.#migrations[index].checksum);
    if (changed) {
      throw new SchemaError(
        `The store's migration ${changed.name} has another checksum than this phylostore's. ` +
          "The store was left untouched. Install a released phylostore to open it.",
      );
    }
    return this.#migrations.slice(ledger.length);
  }

  async #requireNewServer(): Promise<void> {
    const version = await this.serverVersion();
    const [major, minor] = version.split(/[.-]/).map(Number);
    if (major < OLDEST_NEO4J[0] || (major === OLDEST_NEO4J[0] && minor < OLDEST_NEO4J[1])) {
      throw new SchemaError(
        `phylostore needs Neo4j ${OLDEST_NEO4J.join(".")} or later, and this is ${version}.`,
      );
    }
  }

  async #createLock(): Promise<void> {
    try {
      await this.#connection.write("migrations/constrain_lock");
    } catch (error) {
      // IF NOT EXISTS does not cover a race with another first user.
      if (!(error instanceof DatabaseError && /AlreadyExists|AlreadyConstrained/.test(error.code)))
        throw error;
    }
    await this.#connection.write("migrations/create_lock");
  }

  /** Neo4j cannot commit a schema change with its ledger entry, so every migration is safe to run twice. */
  async #apply({ version, name, checksum, statements }: Migration): Promise<void> {
    await this.#connection.withSession("WRITE", async (session) => {
      for (const statement of statements) await session.run(statement, {}, { timeout: 0 });
    });
    const names = statements.flatMap((statement) => /CREATE INDEX (\w+)/.exec(statement)?.[1] ?? []);
    if (names.length > 0) await this.#connection.write("migrations/await_indexes", { names });
    await PROGRAM_STEPS[name]?.(this.#connection);
    await this.#connection.write("migrations/record", { version: BigInt(version), name, checksum });
  }
}
