import type { CommandGroup } from "../../command.js";

export const MANY_TREES: CommandGroup = {
  title: "Ask many trees",
  commands: [],
};
