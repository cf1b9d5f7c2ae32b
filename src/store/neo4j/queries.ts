import { readFileSync } from "node:fs";
import { packageFile } from "../../package-files.js";

/**
 * A file in cypher/, by its path without the extension. Where it says `<<name>>`, it takes in the file of
 * that name in cypher/fragments/, or the clause given here. A clause must hold parameters, never values.
 */
export type Query = string | { readonly name: string; readonly clauses: Readonly<Record<string, string>> };

const files = new Map<string, string>();

/** Comments and indentation are dropped, since the driver writes to its socket for each 1,400 bytes. */
function readQueryFile(name: string): string {
  let text = files.get(name);
  if (text === undefined) {
    text = readFileSync(packageFile("cypher", `${name}.cypher`), "utf8")
      .replace(/^\s*\/\/.*\r?\n/gm, "")
      .replace(/^ +/gm, "")
      .trim();
    files.set(name, text);
  }
  return text;
}

const expanded = new Map<string, string>();

function expand(name: string, clauses?: Readonly<Record<string, string>>): string {
  return readQueryFile(name).replace(
    /<<(\w+)>>/g,
    (_, slot: string) => clauses?.[slot] ?? queryText(`fragments/${slot}`),
  );
}

export function queryText(query: Query): string {
  if (typeof query !== "string") return expand(query.name, query.clauses);
  const text = expanded.get(query) ?? expand(query);
  expanded.set(query, text);
  return text;
}
