import type { Input } from "../input/bytes.js";
import { isFasta, parseFasta } from "./fasta.js";
import type { NamedRows } from "./named-rows.js";
import { parseTable, readTableOr, type TableOptions } from "./read-table.js";
import type { Table } from "./table.js";

/** What a file has to say about some names, ready to be joined to trees. */
export type AnnotationSource = Table | NamedRows;

/** Reads a table or a FASTA file, told apart by content. */
export function readAnnotations(input: Input, options: TableOptions = {}): Promise<AnnotationSource> {
  return readTableOr<AnnotationSource>(input, options, async (text, file) => {
    if (isFasta(text)) return parseFasta(text, file);
    return parseTable(text, file, options);
  });
}
