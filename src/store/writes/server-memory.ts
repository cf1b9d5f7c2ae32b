import { DatabaseError } from "../../errors.js";
import type { Connection } from "../neo4j/connection.js";

/** Two of the heaviest batches fit in 207 MiB, and a third ends such a server. */
const ROOMY_MIB = 700;
const MIB_IN = { MiB: 1, GiB: 1024, TiB: 1024 ** 2 };

/** Whether the server can safely be given one more batch at a time. One that will not say is taken to be small. */
export async function hasMemoryToSpare(connection: Connection): Promise<boolean> {
  try {
    const [setting] = await connection.write<{ value: string | null }>("writes/transaction_memory");
    const [, amount, unit] = /^([\d.,]+)([MGT]iB)$/.exec(setting?.value ?? "") ?? [];
    return Number.parseFloat(amount) * MIB_IN[unit as keyof typeof MIB_IN] >= ROOMY_MIB;
  } catch (error) {
    if (error instanceof DatabaseError) return false;
    throw error;
  }
}
