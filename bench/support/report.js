import { isDeepStrictEqual } from "node:util";

export const tally = { met: 0, missed: 0 };

const rounded = (value) => Number(value.toPrecision(3)).toLocaleString("en-US");
const duration = (ms) => (ms < 1000 ? `${rounded(ms)} ms` : `${rounded(ms / 1000)} s`);

export function show(...results) {
  for (const { name, ms, least, most, runs, megabytes } of results) {
    const spread = runs > 1 ? `${duration(least)} to ${duration(most)} in ${runs} runs` : "one run";
    const memory = megabytes > 0 ? `${Math.round(megabytes)} MB` : "";
    console.log(
      `  ${name.padEnd(40)}${duration(ms).padStart(9)}  ${spread.padEnd(34)}${memory.padStart(8)}`.trimEnd(),
    );
  }
}

function judge(what, value, bound, met) {
  tally[met ? "met" : "missed"]++;
  console.log(`  => ${what}: ${rounded(value)} (${bound}: ${met ? "met" : "MISSED"})`);
}

export const atLeast = (what, value, target) =>
  judge(what, value, `at least ${rounded(target)}`, value >= target);
export const atMost = (what, value, target) =>
  judge(what, value, `at most ${rounded(target)}`, value <= target);
export const note = (what, value) =>
  console.log(`  => ${what}: ${typeof value === "number" ? rounded(value) : value}`);

export function judgeRace({ mine, theirs, fastest }, target) {
  show(mine, ...theirs);
  atLeast(`times as fast as ${fastest.name}`, fastest.ms / mine.ms, target);
}

/** A fast wrong answer is no result, so a disagreement fails its row. */
export function requireAgreement(expected, answers) {
  for (const [name, answer] of Object.entries(answers)) {
    if (!isDeepStrictEqual(answer, expected)) {
      throw new Error(
        `${name} answers ${JSON.stringify(answer).slice(0, 200)}, not ${JSON.stringify(expected).slice(0, 200)}.`,
      );
    }
  }
}

export const answersOf = (results, read) =>
  Object.fromEntries(results.map(({ name, answer }) => [name, read(answer)]));
