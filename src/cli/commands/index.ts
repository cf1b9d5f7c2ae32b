import type { CommandGroup } from "../command.js";
import { ANALYSE } from "./analyse/index.js";
import { ANNOTATIONS } from "./annotations/index.js";
import { EDIT } from "./edit/index.js";
import { MANAGE } from "./manage/index.js";
import { MANY_TREES } from "./many-trees/index.js";
import { ONE_TREE } from "./one-tree/index.js";

export const GROUPS: readonly CommandGroup[] = [MANAGE, ONE_TREE, ANNOTATIONS, MANY_TREES, EDIT, ANALYSE];
