import type { Tree } from "../tree/tree.js";

export type Trees = Iterable<Tree> | AsyncIterable<Tree>;

/** Turns trees into pieces of text, and tells `note` what the format could not hold. */
export type TreeWriter = (trees: Trees, note: (note: string) => void) => AsyncGenerator<string>;
