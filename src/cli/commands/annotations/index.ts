import type { CommandGroup } from "../../command.js";

export const ANNOTATIONS: CommandGroup = {
  title: "Annotations",
  commands: [
    {
      name: "annotate",
      summary: "Join a table, or sequences, to stored trees",
      example: "mammals examples/mammal_traits.csv",
      load: () => import("./annotate.js"),
    },

    {
      name: "annotations",
      summary: "List or remove annotations",
      example: "mammals",
      load: () => import("./annotations.js"),
    },

    {
      name: "summarize",
      summary: "Summarize an annotation over tips",
      example: "mammals mass --under Primates",
      load: () => import("./summarize.js"),
    },

    {
      name: "table",
      summary: "Write nodes and their annotations as a table",
      example: "mammals --tips --columns mass,diet --format csv",
      load: () => import("./table.js"),
    },
  ],
};
