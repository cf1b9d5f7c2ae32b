export type { AnnotationRef } from "./catalogue.js";
export type { JoinOptions } from "./choose-columns.js";
export { type JoinReport, joinAnnotations } from "./join.js";
export { type NodeValues, removeAnnotations, setAnnotation } from "./set.js";
export {
  type NumberSummary,
  type SummarizeOptions,
  type SummaryOf,
  summarizeAnnotation,
  type TallySummary,
} from "./summarize.js";
export { type TabulateOptions, tabulate } from "./tabulate.js";
