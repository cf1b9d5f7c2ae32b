import { ParseError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { Tree } from "../../tree/tree.js";
import { TextCursor } from "../input/cursor.js";
import { readStatements } from "../newick/reader.js";
import { type Found, NoTreeError, type ReaderOptions, startOf, type TreeReader } from "../reader.js";
import { readAuspiceTree } from "./auspice.js";
import { readOwnTree } from "./own-trees.js";
import { JsonScanner } from "./scanner.js";

/** Our own JSON has `trees`. In Auspice's, `tree` is a node or a list of them, and in jplace it is Newick. */
async function* readMember(key: string, json: JsonScanner, options: ReaderOptions): AsyncGenerator<Found> {
  const opening = await json.peek();
  if (key === "trees" && opening === "[") {
    for await (const _ of json.items()) yield { tree: await readOwnTree(json), format: "json" };
  } else if (key === "tree" && opening === "{") {
    yield { tree: await readAuspiceTree(json), format: "auspice" };
  } else if (key === "tree" && opening === "[") {
    for await (const _ of json.items()) yield { tree: await readAuspiceTree(json), format: "auspice" };
  } else if (key === "tree" && opening === '"') {
    for (const tree of await readJplaceTree(json, options)) yield { tree, format: "jplace" };
  } else {
    await json.skip();
  }
}

async function readJplaceTree(json: JsonScanner, { labels, onWarning }: ReaderOptions): Promise<Tree[]> {
  const start = json.cursor.position();
  const newick = ((await json.value(LIMITS.jplaceTreeCharacters)) as string).toWellFormed();
  // The first version of jplace numbered its edges in square brackets.
  const edgeNumbers = /\{\d+\}/.test(newick) ? "{}" : "[]";
  try {
    const trees = readStatements(new TextCursor(`the tree in ${start.file}`, newick), {
      labels,
      onWarning,
      edgeNumbers,
    });
    return [...trees].filter((tree) => tree !== null);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new ParseError(`at character ${error.position.column} of this tree, ${error.reason}`, start);
  }
}

export const readJson: TreeReader = async function* (cursor, options) {
  const json = new JsonScanner(cursor);
  let trees = 0;
  for await (const key of json.keys()) {
    for await (const found of readMember(key, json, options)) {
      trees++;
      yield found;
    }
  }
  if (trees === 0) {
    throw new NoTreeError(
      "there is no tree in this JSON: it is not Auspice v2, jplace or phylostore's own.",
      startOf(cursor.file),
    );
  }
  if ((await json.peek()) !== "")
    throw cursor.error("more follows the end of the JSON. Give each document as a file of its own.");
};
