import { InputError, ParseError } from "../../errors.js";
import { SEQUENCE } from "../matrices/matrix.js";
import type { NamedRows } from "./named-rows.js";

/** Anything but residues, morphological states, gaps, stops and unknowns. */
const STRAY = /[^A-Za-z0-9*.?~\s{}()-]/;

/** Whether the first line that is neither blank nor a comment starts a record. */
export function isFasta(text: string): boolean {
  return /^[ \t]*[^\s;#]/m.exec(text)?.[0].endsWith(">") === true;
}

export function parseFasta(text: string, file: string): NamedRows {
  const records: { name: string; line: number; parts: string[] }[] = [];
  text.split("\n").forEach((padded, index) => {
    const content = padded.trim();
    const fail = (reason: string, at = 0): ParseError =>
      new ParseError(reason, { file, line: index + 1, column: at + 1 });
    if (content === "" || ";#".includes(content[0])) return;
    if (content[0] === ">") {
      const name = content.slice(1).trim();
      if (name === "") throw fail('This record has no name. Put one after the ">".');
      records.push({ name, line: index + 1, parts: [] });
      return;
    }
    const record = records.at(-1);
    if (!record) throw fail('A FASTA record starts with ">" and a name.');
    const stray = STRAY.exec(padded);
    if (stray)
      throw fail(
        `"${stray[0]}" cannot be part of a sequence. Is a line break or a ">" lacking?`,
        stray.index,
      );
    record.parts.push(content.replace(/\s+/g, ""));
  });
  const values = records.map(({ parts }) => parts.join("") || undefined);
  const rows = records.map(({ name, line }) => ({ name, line }));
  return { file, rows, columns: new Map([[SEQUENCE, { type: "string", values }]]), described: true };
}

export function fastaRecord(name: string, sequence: string): string {
  if (STRAY.test(sequence) || /\s/.test(sequence))
    throw new InputError(
      `"${sequence.slice(0, 40)}", the value for ${name}, is not a sequence. Choose another column.`,
    );
  return `>${name.replace(/\p{Cc}/gu, " ")}\n${sequence}\n`;
}
