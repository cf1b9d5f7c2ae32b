import { readTrees, toNewick, writeTrees } from "../../src/formats/index.js";
import { collect } from "../support/files.js";

/** An input that arrives `size` bytes at a time. */
export function inPieces(content, size = 65_536) {
  const bytes = Buffer.from(content);
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  return { name: "in", bytes: pieces() };
}

export async function readInput(input, options = {}) {
  const warnings = [];
  const trees = await collect(
    readTrees(input, { ...options, onWarning: (warning) => warnings.push(warning) }),
  );
  return { trees, tree: trees[0], warnings, newick: trees.map(toNewick).join("\n") };
}

export function read(content, options = {}) {
  return readInput(inPieces(content, options.size), options);
}

export async function write(trees, format) {
  const notes = [];
  const pieces = await collect(writeTrees(trees, { format, onNote: (note) => notes.push(note) }));
  return { text: pieces.join(""), notes };
}

export function named(tree, name) {
  return tree.node(tree.columns.names.indexOf(name));
}

export function typesOf(tree) {
  return Object.fromEntries(tree.catalogue().map(({ name, type }) => [name, type]));
}

/** All that a tree holds, as plain data. */
export function everything(tree) {
  const { label, rooted, weight } = tree;
  const nodes = Array.from({ length: tree.size }, (_, id) => ({
    ...tree.node(id),
    aliases: tree.aliases(id),
  }));
  return { label, rooted, weight, types: typesOf(tree), nodes };
}
