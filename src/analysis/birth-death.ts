// The constant-rate birth–death process, in the terms of Magallón and Sanderson (2001).
import { UsageError } from "../errors.js";

export interface BirthDeath {
  /** Speciation less extinction: r. */
  readonly rate: number;
  /** Extinction over speciation, from 0 up to but not 1: ε. It is 0 by default. */
  readonly extinction?: number;
  readonly time: number;
  /** The lineages at the start: a. It is 1 by default. */
  readonly founders?: number;
}

export interface ProbabilityOptions {
  /** Given that the clade has not died out. */
  readonly givenSurvival?: boolean;
}

export interface CladeSize {
  readonly species: number;
  readonly age: number;
}

/** The logarithms of a probability and of its complement, since either may be too near 1 to give the other. */
interface LogChance {
  readonly yes: number;
  readonly no: number;
}

export function checkExtinction(extinction: number): void {
  if (extinction >= 0 && extinction < 1) return;
  throw new UsageError(`Relative extinction must be at least 0 and below 1, not ${extinction}.`);
}

export function checkCount(what: string, count: number, least: number): void {
  if (Number.isInteger(count) && count >= least) return;
  throw new UsageError(`${what} must be a whole number of at least ${least}, not ${count}.`);
}

function logChances({
  rate,
  extinction = 0,
  time,
  founders = 1,
}: BirthDeath): Record<"alpha" | "beta", LogChance> {
  checkExtinction(extinction);
  checkCount("The number of founders", founders, 1);
  if (!(rate >= 0 && time >= 0 && Number.isFinite(rate * time))) {
    throw new UsageError(`The rate and the time must be at least 0, not ${rate} and ${time}.`);
  }
  // With g = (1 − e^−rt)/(1 − ε), β is g/(1 + εg). Nothing here overflows, or subtracts near-equal numbers.
  const growth = -Math.expm1(-rate * time) / (1 - extinction);
  const divisor = Math.log1p(extinction * growth);
  const chance = (yes: number, no: number): LogChance => {
    if (no < -Math.LN2) return { yes: Math.log1p(-Math.exp(no)), no };
    return { yes, no };
  };
  return {
    alpha: chance(Math.log(extinction * growth) - divisor, -divisor),
    beta: chance(Math.log(growth) - divisor, -rate * time - divisor),
  };
}

/** The logarithm of a power, in which anything to the power 0 is 1. */
function logPower(logBase: number, exponent: number): number {
  return exponent === 0 ? 0 : exponent * logBase;
}

/** α, the chance that one lineage leaves nothing, and β, the ratio of the chances of i + 1 and of i species. */
export function birthDeathParameters(model: BirthDeath): { alpha: number; beta: number } {
  const { alpha, beta } = logChances(model);
  return { alpha: Math.exp(alpha.yes), beta: Math.exp(beta.yes) };
}

/** The chance that some founder has a living descendant: 1 − α^a. */
export function survivalProbability(model: BirthDeath): number {
  return -Math.expm1((model.founders ?? 1) * logChances(model).alpha.yes);
}

/** The chance that the clade has exactly this many species. */
export function cladeSizeProbability(
  species: number,
  model: BirthDeath,
  options: ProbabilityOptions = {},
): number {
  checkCount("The number of species", species, 0);
  const { alpha, beta } = logChances(model);
  const { founders = 1 } = model;
  if (species === 0) return options.givenSurvival ? 0 : Math.exp(founders * alpha.yes);
  const condition = options.givenSurvival ? Math.log(survivalProbability(model)) : 0;
  // The paper's terms alternate in sign and cancel. These, one for each number k of founders that survive, do not:
  // C(a, k) (1 − α)^k α^(a − k) · C(i − 1, k − 1) (1 − β)^k β^(i − k).
  let logWays = Math.log(founders);
  let sum = 0;
  for (let k = 1; k <= Math.min(founders, species); k++) {
    const powers =
      k * (alpha.no + beta.no) + logPower(alpha.yes, founders - k) + logPower(beta.yes, species - k);
    sum += Math.exp(logWays + powers - condition);
    logWays += Math.log(((founders - k) / (k + 1)) * ((species - k) / k));
  }
  return sum;
}

/** The mean number of species, given that the clade has not died out. */
export function meanCladeSize(model: BirthDeath): number {
  return ((model.founders ?? 1) * Math.exp(model.rate * model.time)) / survivalProbability(model);
}

/** The log likelihood of the sizes of surviving clades, given their stem ages. */
export function cladeSizeLogLikelihood(
  clades: Iterable<CladeSize>,
  { rate, extinction }: Pick<BirthDeath, "rate" | "extinction">,
): number {
  let sum = 0;
  for (const { species, age } of clades) {
    checkCount("The number of species", species, 1);
    const { beta } = logChances({ rate, extinction, time: age });
    sum += beta.no + logPower(beta.yes, species - 1);
  }
  return sum;
}
