import { ConnectionError, DatabaseError } from "../../errors.js";

interface DriverError extends Error {
  readonly code: string;
  readonly retryable?: boolean;
}

function isDriverError(error: unknown): error is DriverError {
  return error instanceof Error && error.name === "Neo4jError";
}

function isUnreachable({ code, message }: DriverError): boolean {
  return (
    /ServiceUnavailable|SessionExpired|ProtocolError|DatabaseUnavailable/.test(code) ||
    (code === "N/A" && /connection|handshake|server responded/i.test(message))
  );
}

const isOutOfMemory = ({ code }: DriverError): boolean => /OutOfMemory|MemoryLimit/.test(code);
const isDiskFull = ({ message }: DriverError): boolean =>
  /No space left|not enough space|quota/i.test(message);

/** Whether the same query may succeed if it is simply sent again. */
export function isPassing(error: unknown): boolean {
  if (!isDriverError(error) || isOutOfMemory(error) || isDiskFull(error)) return false;
  // A node can be deleted between a query's finding it and reading it.
  return error.retryable === true || isUnreachable(error) || error.code.endsWith("EntityNotFound");
}

export function isLostConnection(error: unknown): boolean {
  return isDriverError(error) && isUnreachable(error);
}

/** Says what a driver's error means for the user. Any other error is left alone. */
export function explainFailure(error: unknown, uri: string): unknown {
  if (!isDriverError(error)) return error;
  const { code, message } = error;
  const options = { cause: error };
  if (/Security\.(Unauthorized|AuthenticationRateLimit|CredentialsExpired)/.test(code)) {
    const advice = "Check NEO4J_USERNAME and NEO4J_PASSWORD.";
    return new ConnectionError(`Neo4j at ${uri} refused the user name or password. ${advice}`, options);
  }
  if (code.endsWith("DatabaseNotFound")) {
    return new ConnectionError(`Neo4j at ${uri} has no such database. Check NEO4J_DATABASE.`, options);
  }
  if (isDiskFull(error)) {
    return new DatabaseError(
      `The disk of Neo4j at ${uri} is full. Free some space, and restart it.`,
      code,
      options,
    );
  }
  if (isUnreachable(error)) {
    const cause = message
      .split("Caused by: ")
      .at(-1)
      ?.split(/\. |\n/)[0];
    const advice = "Check that it is running, and that the address and its scheme are right.";
    return new ConnectionError(`Cannot reach Neo4j at ${uri} (${cause}). ${advice}`, options);
  }
  if (isOutOfMemory(error)) {
    const advice = 'Give it more: for the local one, raise PHYLOSTORE_MEMORY and run "phylostore db stop".';
    return new DatabaseError(`Neo4j ran out of memory. ${advice}`, code, options);
  }
  return new DatabaseError(`Neo4j: ${message}`, code, options);
}
