import type { CommandGroup } from "../../command.js";

export const ANNOTATIONS: CommandGroup = {
  title: "Annotations",
  commands: [],
};
