import type { CommandGroup } from "../../command.js";

export const EDIT: CommandGroup = {
  title: "Make new trees",
  commands: [
    {
      name: "reroot",
      summary: "Root on an outgroup, a branch, a node or the midpoint",
      example: "genes --midpoint",
      load: () => import("./reroot.js"),
    },
    {
      name: "unroot",
      summary: "Join the two branches of the root",
      example: "mammals",
      load: () => import("./unroot.js"),
    },
    {
      name: "prune",
      summary: "Drop some tips, or keep only them",
      example: "mammals Primates Mus_musculus",
      load: () => import("./prune.js"),
    },
    {
      name: "collapse",
      summary: "Turn weak, short or named branches into polytomies",
      example: "mammals --length-below 3",
      load: () => import("./collapse.js"),
    },
    {
      name: "resolve",
      summary: "Split polytomies with branches of length 0",
      example: "genes",
      load: () => import("./resolve.js"),
    },
    {
      name: "ladderize",
      summary: "Sort clades by their size",
      example: "mammals --reverse",
      load: () => import("./ladderize.js"),
    },
    {
      name: "bisect",
      summary: "Add a node on a branch",
      example: "mammals Primates --distance 10",
      load: () => import("./bisect.js"),
    },
    {
      name: "graft",
      summary: "Add one tree to another",
      example: "mammals bats.nwk --beside Carnivora",
      load: () => import("./graft.js"),
    },
    {
      name: "relabel",
      summary: "Rename nodes",
      example: "mammals --map names.csv",
      load: () => import("./relabel.js"),
    },
    {
      name: "date",
      summary: "Make lengths from the ages of nodes",
      example: "mammals --ages ages.csv --smooth 10",
      load: () => import("./date.js"),
    },
  ],
};
