export { type ScopeOptions, selectNodes } from "./evaluate.js";
