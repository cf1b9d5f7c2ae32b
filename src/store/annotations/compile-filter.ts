import { equatesNames, type Filter, type Test } from "../../filter/check.js";
import type { BuiltIn } from "../../filter/fields.js";
import { ANNOTATION_PREFIX, indexKey } from "../graph-model.js";
import type { Parameters } from "../neo4j/connection.js";

/** A condition on the node `n`, as Cypher that takes its values from the parameters. */
export interface NodeFilter {
  readonly clause: string;
  readonly parameters: Parameters;
}

const PROPERTIES: Readonly<Record<BuiltIn, string>> = {
  name: "n.name",
  length: "n.length",
  support: "n.support",
  depth: "n.depth",
  distance: "(CASE WHEN coalesce(n.gaps, 0) = 0 THEN n.distance END)",
  tips: "n.tips",
};

/** The logic becomes CASE, because Neo4j's planner multiplies out AND and OR, which can take minutes. */
export function compileFilter(filter: Filter): NodeFilter {
  const parameters: Record<string, unknown> = {};
  let count = 0;
  const bind = (value: unknown): string => {
    parameters[`filter${count}`] = value;
    return `$filter${count++}`;
  };
  /** Cypher for whether a part has the wanted truth value. A test of a missing value has neither. */
  const compile = (part: Filter, wanted: boolean): string => {
    if (part.kind === "not") return compile(part.operand, !wanted);
    if (part.kind === "test")
      return `coalesce(${wanted ? "" : "NOT "}(${compileTest(part.test, bind)}), false)`;
    const oneWillDo = (part.kind === "or") === wanted;
    const cases = part.operands.map((operand) => `WHEN ${compile(operand, wanted)} THEN ${oneWillDo}`);
    return `CASE ${oneWillDo} ${cases.join(" ")} ELSE ${!oneWillDo} END`;
  };
  return { clause: compile(filter, true), parameters };
}

function compileTest(test: Test, bind: (value: unknown) => string): string {
  const { field, operator, values } = test;
  if (equatesNames(test)) return `n.key IN ${bind(values.map((name) => indexKey(String(name))))}`;
  const property = field.builtIn ? PROPERTIES[field.name] : `n[${bind(ANNOTATION_PREFIX + field.name)}]`;
  switch (operator) {
    case "missing":
      return `${property} IS NULL`;
    case "in":
      return `${property} IN ${bind(values)}`;
    case "contains":
      return field.type === "string"
        ? `${property} CONTAINS ${bind(values[0])}`
        : `${bind(values[0])} IN ${property}`;
    default:
      return `${property} ${operator} ${bind(values[0])}`;
  }
}
