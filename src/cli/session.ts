import { constants } from "node:os";
import type { StoreOptions } from "../open-store.js";
import type { Store } from "../questions/store.js";
import { Messages } from "./output/messages.js";
import { Output } from "./output/output.js";

/** The user asked the command to stop. */
export class Interrupted extends Error {
  constructor(readonly status: number) {
    super("Interrupted");
  }
}

/** What one run of the command has open. */
export class Session {
  readonly messages = new Messages();
  readonly out = new Output(() => this.messages.clearProgress());
  verbose = false;
  /** The exit status, unless the command throws. */
  status = 0;
  #store: Promise<Store> | undefined;
  #interruption: AbortSignal | undefined;
  #onInterrupt: string | undefined;

  /** The store. Neo4j's driver is loaded, and the server started, only when a command asks for it. */
  store(options: Pick<StoreOptions, "checkSchema"> = {}): Promise<Store> {
    this.#store ??= import("../open-store.js").then(({ openStore }) =>
      openStore({
        ...options,
        onNotice: (notice) => this.messages.note(notice),
        onProgress: (progress) => this.messages.progress(progress),
      }),
    );
    return this.#store;
  }

  /** The store, for a change. Ctrl-C then cancels and tidies up, and a second one leaves at once. */
  async storeForWriting(): Promise<Store> {
    const store = await this.store();
    this.#onInterrupt = "Tidying up. Press Ctrl-C again to leave that to a later command.";
    return store.limitedBy({ signal: this.interruption() });
  }

  /** From now on Ctrl-C aborts this signal, so that work can tidy up. A second one leaves at once. */
  interruption(): AbortSignal {
    if (this.#interruption) return this.#interruption;
    const controller = new AbortController();
    for (const signal of ["SIGINT", "SIGTERM"] as const) {
      const status = 128 + constants.signals[signal];
      process.on(signal, () => {
        if (controller.signal.aborted) process.exit(status);
        if (this.#onInterrupt) this.messages.note(this.#onInterrupt);
        controller.abort(new Interrupted(status));
      });
    }
    this.#interruption = controller.signal;
    return controller.signal;
  }

  async close(): Promise<void> {
    await this.messages.close();
    await this.out.flush().catch(() => {});
    const store = await this.#store?.catch(() => undefined);
    // The process is about to end, so there is no need to wait for the server to hang up too.
    if (store) await Promise.race([store.close().catch(() => {}), new Promise(setImmediate)]);
  }
}
