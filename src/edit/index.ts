export { type InduceOptions, induce } from "./induce.js";
export { type SubtreeOptions, subtree } from "./subtree.js";
