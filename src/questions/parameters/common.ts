// The parameters that many questions share.

import { type Check, passing } from "../../checks.js";
import { type Burnin, isBurnin } from "../../formats/burnin-size.js";
import { INNER_LABELS, OUTPUT_FORMATS } from "../../formats/format-names.js";
import { notServed, type Optional } from "./parameter.js";
import { choice, count, decimal, filter, flag, node, onByDefault, text } from "./values.js";

export const ROOTED: Optional<boolean> = {
  ...flag("read the trees as rooted; by default, each as it says of itself"),
  opposite: { flag: "unrooted", help: "read the trees as unrooted" },
};

export const TIPS = flag("only tips");
export const UNDER = node("only this node's clade");
export const WHERE = filter("only what passes a filter, such as 'mass > 10 and not extinct'");
export const KEEP_UNARY = flag("keep the nodes that are left with one child");
export const KEEP_NAMES = flag("give the name of a merged node to the node that takes its place");
export const SKIP_MISSING = flag("go on without the names that are not found");
export const SHARED = flag("use only the taxa that are in every tree");
export const WEIGHTS = onByDefault("weights", "count every tree alike, whatever its weight");
export const MIN_SUPPORT = decimal("first collapse the branches whose support is known and lower");

export const ABSENT_LENGTH: Optional<number> = {
  ...decimal("the length of the branches that have none"),
  check: passing("a number of at least 0", (value) => Number.isFinite(value) && Number(value) >= 0),
};

export const SUPPORT_FROM: Optional<string | number> = {
  ...text("which of several supports to use: the Nth, from 1, or an annotation", "n|annotation"),
  check: passing(
    "a number from 1, or an annotation",
    (value) => typeof value === "string" || Number.isInteger(value),
  ),
  open: undefined,
};

const aBurnin: Check<Burnin> = passing("a number of trees, or a percentage below 100 such as 25%", isBurnin);

const readBurnin = (word: unknown): unknown => (/^\d{1,15}$/.test(String(word)) ? Number(word) : word);

/** How trees are read. Every question has these. */
export const READING = {
  burnin: {
    ...text("drop this many trees, or this percentage, from the start of each file or collection", "count"),
    check: aBurnin,
    fromWord: readBurnin,
    fromRequest: readBurnin,
    open: undefined,
  } as Optional<Burnin>,
  labels: notServed(
    choice("how to read the labels of internal nodes in a file", "reading", ["auto", "name", "support"]),
  ),
  encoding: notServed(
    text("the encoding of files, such as windows-1251; told by content unless given", "name"),
  ),
  skipDamaged: notServed(flag("go on past trees that are cut off or damaged, and count them")),
};

/** How trees are written. The command and the route of every question that yields trees have these. */
export const WRITING = {
  format: choice("the format to write", "format", OUTPUT_FORMATS),
  innerLabels: choice("what labels internal nodes; both by default", "which", INNER_LABELS),
  underscores: flag("write the spaces in names as underscores"),
  digits: count("write lengths with this many significant digits", 1),
};
