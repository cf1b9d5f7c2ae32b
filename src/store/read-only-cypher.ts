import neo4j, { type Plan } from "neo4j-driver";
import { InputError } from "../errors.js";
import type { Connection, Parameters } from "./neo4j/connection.js";

export type JsonValue = null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

/** Procedures that only describe the database. Others may change settings or reach outside, even in read mode. */
const HARMLESS_PROCEDURE =
  /^(db\.(labels|propertyKeys|relationshipTypes|info|ping|schema\.\w+)|dbms\.components)\(/;

/** Runs a user's own Cypher. The server's plan for it, not its text, shows whether it only reads. */
export function runReadOnly(
  connection: Connection,
  query: string,
  parameters: Parameters,
): Promise<Record<string, JsonValue>[]> {
  return connection.withSession("READ", async (session) => {
    const { queryType, plan } = (
      await session.run(`EXPLAIN ${query.replace(/^\s*(PROFILE|EXPLAIN)\b/i, "")}`, parameters)
    ).summary;
    const reason = queryType === "r" && plan ? forbiddenStep(plan) : "write";
    if (reason) throw new InputError(`This query would ${reason}, and "cypher" only reads the graph.`);
    const { records } = await session.run(query, parameters, { timeout: connection.limits.timeoutMs });
    return records.map((record) => toJson(record.toObject()) as Record<string, JsonValue>);
  });
}

function forbiddenStep({ operatorType, arguments: details, children }: Plan): string | undefined {
  if (operatorType.startsWith("LoadCSV")) return "read a file or URL";
  if (operatorType.startsWith("Terminate")) return "end other queries";
  if (operatorType.startsWith("ProcedureCall") && !HARMLESS_PROCEDURE.test(details.Details))
    return "call a procedure";
  return children.map(forbiddenStep).find(Boolean);
}

/** Nodes and relationships become their properties, a path its nodes, and times their ISO text. */
function toJson(value: unknown): JsonValue {
  if (value === null || typeof value !== "object") {
    return typeof value === "number" && !Number.isFinite(value) ? String(value) : (value as JsonValue);
  }
  if (Array.isArray(value) || value instanceof Int8Array)
    return Array.from(value as ArrayLike<unknown>, toJson);
  if (neo4j.isNode(value) || neo4j.isRelationship(value)) return toJson(value.properties);
  if (neo4j.isPath(value)) return toJson([value.start, ...value.segments.map(({ end }) => end)]);
  if (Object.getPrototypeOf(value) !== Object.prototype) return String(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toJson(item)]));
}
