import type { CommandGroup } from "../../command.js";

export const MANAGE: CommandGroup = {
  title: "Load and manage",
  commands: [
    {
      name: "import",
      summary: "Store the trees of files as a collection",
      example: "examples/mammals.nwk --name mammals",
      load: () => import("./import.js"),
    },

    {
      name: "list",
      summary: "List the collections, or the trees of one",
      example: "genes",
      load: () => import("./list.js"),
    },

    {
      name: "info",
      summary: "Describe a tree",
      example: "genes/3",
      load: () => import("./info.js"),
    },

    {
      name: "export",
      summary: "Write trees out",
      example: "mammals --format json --output mammals.json",
      load: () => import("./export.js"),
    },

    {
      name: "rename",
      summary: "Give a collection another name",
      example: "genes loci",
      load: () => import("./rename.js"),
    },

    {
      name: "delete",
      summary: "Remove a collection",
      example: "loci --yes",
      load: () => import("./delete.js"),
    },

    {
      name: "db",
      summary: "Run and look after the database",
      example: "status",
      load: () => import("./db.js"),
    },

    {
      name: "cypher",
      summary: "Run Cypher that only reads",
      example: '"MATCH (t:Tree) RETURN max(t.tips) AS most"',
      load: () => import("./cypher.js"),
    },
  ],
};
