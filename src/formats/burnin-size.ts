/** A number of trees, or a percentage of them such as "25%", which rounds down. */
export type Burnin = number | `${number}%`;

export function isBurnin(value: unknown): boolean {
  return typeof value === "string"
    ? /^\d{1,2}(?:\.\d+)?%$/.test(value)
    : Number.isInteger(value) && Number(value) >= 0;
}

/** How many of so many trees a burn-in drops. */
export function treesInBurnin(burnin: Burnin, trees: number): number {
  // In floating point, 32.3% of 1,000 falls just short of 323.
  return typeof burnin === "number" ? burnin : Math.floor((trees * Number.parseFloat(burnin)) / 100 + 1e-9);
}
