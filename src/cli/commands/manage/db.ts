import type { Define } from "../../command.js";
import { defineServerCommands } from "./db-server.js";
import { defineUpkeepCommands } from "./db-upkeep.js";

export const define: Define = (command, session) => {
  defineServerCommands(command, session);
  defineUpkeepCommands(command, session);
};
