import { describe, expect, test } from "vitest";
import {
  birthDeathParameters,
  cladeSizeLogLikelihood,
  cladeSizeProbability,
  diversificationRate,
  meanCladeSize,
  survivalProbability,
  UsageError,
} from "../../src/index.js";

const MODEL = { rate: Math.LN2, extinction: 0.5, time: 1 };
const rate = (species, options) => diversificationRate({ species, age: 1 }, options).rate;
const expectRelative = (actual, expected, digits = 10) => expect(actual / expected).toBeCloseTo(1, digits);

test("the worked examples", () => {
  expectRelative(birthDeathParameters(MODEL).beta, 2 / 3);
  expectRelative(birthDeathParameters(MODEL).alpha, 1 / 3);
  expectRelative(cladeSizeProbability(2, MODEL), 4 / 27);
  expectRelative(cladeSizeProbability(2, MODEL, { givenSurvival: true }), 2 / 9);
  expectRelative(meanCladeSize({ ...MODEL, founders: 2 }), 4.5);
  expectRelative(rate(3, { stem: true, extinction: 0.5 }), Math.LN2);
  expect(rate(10, { extinction: 0.5 })).toBeCloseTo(1.4049, 4);
  expect(cladeSizeLogLikelihood([{ species: 2, age: 1 }], MODEL)).toBeCloseTo(-1.504, 3);
});

describe.each([0, 0.3, 0.9])("with extinction %d", (extinction) => {
  test("the chances of small sizes are those of the paper's sum", () => {
    const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
    const beta = (Math.exp(1.5) - 1) / (Math.exp(1.5) - extinction);
    const alpha = extinction * beta;
    for (const a of [1, 2, 4]) {
      for (let i = 0; i < 8; i++) {
        let sum = 0;
        for (let j = 0; j <= Math.min(a, i); j++) {
          sum +=
            choose(a, j) *
            choose(a + i - j - 1, a - 1) *
            alpha ** (a - j) *
            beta ** (i - j) *
            (1 - alpha - beta) ** j;
        }
        const model = { rate: 0.5, extinction, time: 3, founders: a };
        expect(cladeSizeProbability(i, model)).toBeCloseTo(sum, 12);
        expect(cladeSizeProbability(i, model, { givenSurvival: true })).toBeCloseTo(
          i === 0 ? 0 : sum / (1 - alpha ** a),
          12,
        );
      }
    }
  });

  test("the chances for 200 founders add up to 1, about the right mean", () => {
    const model = { rate: 1, extinction, time: 1, founders: 200 };
    const chances = Array.from({ length: 3000 }, (_, size) => cladeSizeProbability(size, model));
    expectRelative(
      chances.reduce((sum, chance) => sum + chance),
      1,
      9,
    );
    expectRelative(
      chances.reduce((sum, chance, size) => sum + chance * size, 0),
      200 * Math.E,
      9,
    );
  });

  test("an estimated rate gives back the size as its mean", () => {
    for (const species of [2, 3, 1000, 1e12]) {
      const model = { extinction, time: 1 };
      expectRelative(meanCladeSize({ ...model, rate: rate(species, { extinction, stem: true }) }), species);
      expectRelative(meanCladeSize({ ...model, rate: rate(species, { extinction }), founders: 2 }), species);
    }
    expect([rate(2, { extinction }), rate(1, { extinction, stem: true })]).toEqual([0, 0]);
  });
});

test("rates near zero and vast growth keep their precision", () => {
  expectRelative(birthDeathParameters({ ...MODEL, rate: 1e-18 }).beta, 2e-18);
  expect([0, 1, 2].map((size) => cladeSizeProbability(size, { ...MODEL, rate: 0 }))).toEqual([0, 1, 0]);
  // As the rate falls to 0 with speciation held at 1, β tends to t/(1 + t).
  expectRelative(birthDeathParameters({ rate: 2 ** -40, extinction: 1 - 2 ** -40, time: 3 }).beta, 3 / 4);
  expectRelative(survivalProbability({ ...MODEL, time: 1e6 }), 0.5);
  expectRelative(cladeSizeLogLikelihood([{ species: 1e9, age: 2000 }], { rate: 1 }), -2000);
  expectRelative(cladeSizeProbability(1e15, { rate: Math.log(1e15), time: 1 }), 1e-15 / Math.E);
});

test.each([
  () => rate(10, { extinction: 1 }),
  () => rate(1, {}),
  () => diversificationRate({ species: 5, age: 0 }),
  () => cladeSizeProbability(1.5, MODEL),
  () => meanCladeSize({ ...MODEL, rate: -1 }),
  () => meanCladeSize({ ...MODEL, founders: 0 }),
])("impossible parameters are refused (%#)", (work) => {
  expect(work).toThrow(UsageError);
});
