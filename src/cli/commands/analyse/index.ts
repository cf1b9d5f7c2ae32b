import type { CommandGroup } from "../../command.js";

export const ANALYSE: CommandGroup = {
  title: "Analyse and draw",
  commands: [
    {
      name: "matrix",
      summary: "Write the distances or covariances between tips",
      example: "mammals --kind vcv",
      load: () => import("./matrix.js"),
    },
    {
      name: "contrasts",
      summary: "Compute independent contrasts of an annotation",
      example: "mammals mass",
      load: () => import("./contrasts.js"),
    },
    {
      name: "ltt",
      summary: "Count or plot lineages through time",
      example: "mammals --output ltt.svg",
      load: () => import("./ltt.js"),
    },
    {
      name: "rate",
      summary: "Estimate a net diversification rate",
      example: "mammals Primates --extinction 0.5",
      load: () => import("./rate.js"),
    },
    {
      name: "diversity",
      summary: "Add up the branches above some tips (Faith's PD)",
      example: "mammals Primates Felis_catus",
      load: () => import("./diversity.js"),
    },
    {
      name: "draw",
      summary: "Draw a tree as text, SVG or PNG",
      example: "mammals --output mammals.svg",
      load: () => import("./draw.js"),
    },
    {
      name: "serve",
      summary: "Serve a web viewer and an HTTP API, read-only",
      example: "--opentree mammals",
      load: () => import("./serve.js"),
    },
  ],
};
