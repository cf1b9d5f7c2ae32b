import type { CommandGroup } from "../../command.js";

export const ANALYSE: CommandGroup = {
  title: "Analyse and draw",
  commands: [],
};
