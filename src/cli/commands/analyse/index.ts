import type { CommandGroup } from "../../command.js";

export const ANALYSE: CommandGroup = {
  title: "Analyse and draw",
  commands: [
    {
      name: "draw",
      summary: "Draw a tree as text, SVG or PNG",
      example: "mammals --output mammals.svg",
      load: () => import("./draw.js"),
    },
  ],
};
