import { InputError } from "../../errors.js";
import type { Input } from "../input/bytes.js";
import { isFasta, parseFasta } from "./fasta.js";
import type { NamedRows } from "./named-rows.js";
import { parseTable, readTableOr, type TableOptions } from "./read-table.js";
import type { Table } from "./table.js";

/** What a file has to say about some names, ready to be joined to trees. */
export type AnnotationSource = Table | NamedRows;

const HEAD_CHARACTERS = 4096;
const NEWICK_FILE = /^\s*(?:\[[^\]]*\]\s*)*\(/;
const MATRIX_FILE = /^\s*(?:\[[^\]]*\]\s*)*(?:#nexus|begin\s+\w+\s*;|<(?:\?xml|!--|(?:\w+:)?nexml))/i;

/** Reads a table, a FASTA file, or the matrices of a NEXUS or NeXML file, told apart by content. */
export function readAnnotations(input: Input, options: TableOptions = {}): Promise<AnnotationSource> {
  return readTableOr<AnnotationSource>(input, options, async (text, file) => {
    if (isFasta(text)) return parseFasta(text, file);
    if (MATRIX_FILE.test(text.slice(0, HEAD_CHARACTERS))) return parseMatrices(text, file);
    if (
      NEWICK_FILE.test(text.slice(0, HEAD_CHARACTERS)) &&
      /\)[^\n\t,]*;\s*$/.test(text.slice(-HEAD_CHARACTERS))
    )
      throw new InputError(`${file} holds a tree, not a table. Import it to store it with its annotations.`);
    return parseTable(text, file, options);
  });
}

async function parseMatrices(text: string, file: string): Promise<NamedRows> {
  const { readMatrices } = await import("../matrices/read-matrices.js");
  const { taxa, columns } = await readMatrices({ name: file, bytes: Buffer.from(text) });
  return {
    file,
    rows: taxa.map((name) => ({ name, line: null })),
    columns: new Map(columns.map((column) => [column.name, column])),
  };
}
