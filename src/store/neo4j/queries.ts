import { readFileSync } from "node:fs";
import { packageFile } from "../../package-files.js";

/**
 * A file in cypher/, by its path without the extension. Where it says `<<name>>`, it takes in the file of
 * that name in cypher/fragments/, or the clause given here. A clause must hold parameters, never values.
 */
export type Query = string | { readonly name: string; readonly clauses: Readonly<Record<string, string>> };

const files = new Map<string, string>();

function readQueryFile(name: string): string {
  let text = files.get(name);
  if (text === undefined) {
    const source = readFileSync(packageFile("cypher", `${name}.cypher`), "utf8");
    text = source.replace(/^\s*\/\/.*\r?\n/gm, "").trim();
    files.set(name, text);
  }
  return text;
}

export function queryText(query: Query): string {
  const { name, clauses } = typeof query === "string" ? { name: query, clauses: undefined } : query;
  return readQueryFile(name).replace(
    /<<(\w+)>>/g,
    (_, slot: string) => clauses?.[slot] ?? queryText(`fragments/${slot}`),
  );
}
