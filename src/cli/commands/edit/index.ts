import type { CommandGroup } from "../../command.js";

export const EDIT: CommandGroup = {
  title: "Make new trees",
  commands: [],
};
