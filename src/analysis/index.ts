export { areCompatible, type Bipartition, bipartition, type CompatibilityOptions } from "./bipartitions.js";
export {
  type BirthDeath,
  birthDeathParameters,
  type CladeSize,
  cladeSizeLogLikelihood,
  cladeSizeProbability,
  meanCladeSize,
  type ProbabilityOptions,
  survivalProbability,
} from "./birth-death.js";
export { type Contrast, contrasts } from "./contrasts.js";
export { phylogeneticDiversity } from "./diversity.js";
export { type Lineages, lineagesThroughTime } from "./lineages.js";
export { type MatrixKind, type TipMatrix, tipMatrix } from "./matrix.js";
export {
  type CladeRateOptions,
  cladeRate,
  type Diversification,
  diversificationRate,
  type RateOptions,
} from "./rates.js";
