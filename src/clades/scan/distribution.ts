import { cumsum, fsum, quantileSorted, range } from "d3-array";

/** Sums of weights that differ by less than this share are equal but for rounding. */
const ROUNDING = 1e-12;

/** Some sampled numbers, at least one, perhaps with weights. */
export class Distribution {
  readonly #sorted: Float64Array;
  readonly #weights: Float64Array | null;

  constructor(values: ArrayLike<number>, weights: ArrayLike<number> | null = null) {
    const order = weights && range(values.length).sort((a, b) => values[a] - values[b]);
    this.#sorted = order ? Float64Array.from(order, (at) => values[at]) : new Float64Array(values).sort();
    this.#weights = order && Float64Array.from(order, (at) => weights[at]);
  }

  get min(): number {
    return this.#sorted[0];
  }

  get max(): number {
    return this.#sorted[this.#sorted.length - 1];
  }

  get mean(): number {
    const [sorted, weights] = [this.#sorted, this.#weights];
    if (this.min === this.max) return this.min;
    return weights
      ? fsum(sorted, (value, at) => value * weights[at]) / fsum(weights)
      : fsum(sorted) / sorted.length;
  }

  get median(): number {
    const sorted = this.#sorted;
    if (!this.#weights) return quantileSorted(sorted as unknown as number[], 0.5) as number;
    const upTo = cumsum(this.#weights);
    const half = upTo[upTo.length - 1] / 2;
    const low = upTo.findIndex((sum) => sum >= half * (1 - ROUNDING));
    const high = upTo.findIndex((sum) => sum > half * (1 + ROUNDING));
    return (sorted[low] + sorted[high]) / 2;
  }

  /** The shortest interval that holds 95% of the weight. `round` makes 95% of equal samples a whole number of them. */
  hpd95(round: (count: number) => number = Math.ceil): [low: number, high: number] {
    const sorted = this.#sorted;
    const weights = this.#weights;
    const before = weights && cumsum([0, ...weights]);
    const weightOf = (low: number, high: number): number =>
      before ? before[high + 1] - before[low] : high + 1 - low;
    const wanted = before ? before[sorted.length] * 0.95 * (1 - ROUNDING) : round((sorted.length * 95) / 100);
    let best: [number, number] = [this.min, this.max];
    for (let low = 0, high = before ? 0 : wanted - 1; high < sorted.length; high++) {
      while (weightOf(low + 1, high) >= wanted) low++;
      if (weightOf(low, high) >= wanted && sorted[high] - sorted[low] < best[1] - best[0])
        best = [sorted[low], sorted[high]];
    }
    return best;
  }
}
