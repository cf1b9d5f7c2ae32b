import { type AddressInfo, createServer } from "node:net";
import { ConnectionError, UsageError } from "../errors.js";

/** The port if it is free on loopback, or null. Port 0 asks the system for any. */
function tryPort(port: number): Promise<number | null> {
  return new Promise((resolve) => {
    const server = createServer();
    server.once("error", () => resolve(null));
    server.listen(port, "127.0.0.1", () => {
      const bound = (server.address() as AddressInfo).port;
      server.close(() => resolve(bound));
    });
  });
}

/** PHYLOSTORE_PORT if it is set, else the port used last if it is free, else any free port. */
export async function choosePort(lastUsed: number | undefined): Promise<number> {
  const setting = process.env.PHYLOSTORE_PORT;
  if (setting) {
    const port = Number(setting);
    if (!Number.isInteger(port) || port < 1 || port > 65535) {
      throw new UsageError(`PHYLOSTORE_PORT is "${setting}". Give a port from 1 to 65535.`);
    }
    if (await tryPort(port)) return port;
    throw new ConnectionError(
      `Port ${port} is in use. Set PHYLOSTORE_PORT to another, or unset it to take a free one.`,
    );
  }
  const port = (lastUsed && (await tryPort(lastUsed))) || (await tryPort(0));
  if (port) return port;
  throw new ConnectionError("No port is free on 127.0.0.1 for the local Neo4j.");
}
