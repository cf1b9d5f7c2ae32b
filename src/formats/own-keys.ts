/**
 * What our writers add, where a format has no place of its own for it or would give it back changed.
 * FigTree hides keys that start with "!".
 */
export const OWN = {
  name: "!exact_name",
  support: "!support",
  aliases: "!aliases",
  /** Says that a tree's label was made up because the format needs one. */
  unlabelled: "!unlabelled",
  weight: "!weight",
} as const;
