import { describePosition } from "../../errors.js";
import type { Tree } from "../../tree/tree.js";
import { TextCursor } from "../input/cursor.js";
import type { LabelMode } from "./labels.js";
import { StatementParser } from "./statement.js";

export interface NewickOptions {
  readonly labels?: LabelMode;
  readonly onWarning?: (warning: string) => void;
}

const PAML_COUNTS = /^\s*\d+(?:[ \t]+\d+)?\s*(?=[([])/;

/** The trees of a Newick text. It yields null when the cursor must be extended before it can go on. */
function* readStatements(cursor: TextCursor, options: NewickOptions): Generator<Tree | null> {
  const { labels = "auto", onWarning } = options;
  while (cursor.text.length < 256 && !cursor.ended) yield null;
  cursor.at = PAML_COUNTS.exec(cursor.text)?.[0].length ?? 0;

  const parser = new StatementParser(cursor, labels);
  let trees = 0;
  for (let statement = parser.next(); statement?.kind !== "end"; statement = parser.next()) {
    if (statement === null) {
      yield null;
    } else if (statement.kind === "empty") {
      onWarning?.(`${describePosition(statement.start)}: skipped an empty tree.`);
    } else if (statement.kind === "cut off") {
      if (trees === 0) throw statement.error;
      onWarning?.(`${statement.error.message} That last tree is cut off, and was left out.`);
      return;
    } else {
      if (!statement.semicolon)
        onWarning?.(`${describePosition(statement.start)}: this tree lacks its semicolon.`);
      trees++;
      yield statement.tree;
    }
  }
  if (trees === 0) throw cursor.error("there is no tree in it.");
}

export async function* readNewick(cursor: TextCursor, options: NewickOptions = {}): AsyncGenerator<Tree> {
  for (const tree of readStatements(cursor, options)) {
    if (tree) yield tree;
    else await cursor.extend();
  }
}

/** Every tree in a Newick string. */
export function parseNewickTrees(text: string, options: NewickOptions = {}): Tree[] {
  const cursor = new TextCursor("Newick text", text.replace(/\r\n?/g, "\n"));
  return [...readStatements(cursor, options)].filter((tree) => tree !== null);
}

/** The first tree in a Newick string. */
export function parseNewick(text: string, options: NewickOptions = {}): Tree {
  return parseNewickTrees(text, options)[0];
}
