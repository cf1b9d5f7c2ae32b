import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { scratch } from "./data.js";

export const COMMAND = [process.execPath, "dist/bin/phylostore.js"];

/** Runs a whole process, with its output going to a file. GNU time gives its peak memory. */
export function timeProcess(command) {
  const [outputFile, memoryFile] = [scratch("output"), scratch("memory")];
  const output = openSync(outputFile, "w");
  const start = performance.now();
  const result = spawnSync("time", ["-f", "%M", "-o", memoryFile, ...command], {
    stdio: ["ignore", output, "pipe"],
  });
  const ms = performance.now() - start;
  closeSync(output);
  if (result.status !== 0) throw new Error(`${command.join(" ")} failed: ${result.error ?? result.stderr}`);
  return {
    ms,
    megabytes: Number(readFileSync(memoryFile, "utf8")) / 1024,
    answer: readFileSync(outputFile, "utf8"),
  };
}

export function timeCommand(...args) {
  return timeProcess([...COMMAND, ...args]);
}

export async function timeCall(work) {
  const start = performance.now();
  const answer = await work();
  return { ms: performance.now() - start, answer };
}

export function summarize(name, samples) {
  const times = samples.map(({ ms }) => ms).sort((a, b) => a - b);
  const middle = (times.length - 1) / 2;
  return {
    name,
    runs: times.length,
    ms: (times[Math.floor(middle)] + times[Math.ceil(middle)]) / 2,
    least: times[0],
    most: times.at(-1),
    megabytes: samples.reduce((most, { megabytes = 0 }) => Math.max(most, megabytes), 0),
    answer: samples.at(-1).answer,
  };
}

/** Measures several things in turns, so that a change in the machine's pace falls on them all alike. */
export async function inTurns(contenders, { runs, warmUps = 0 }) {
  const entries = Object.entries(contenders).map(([name, measure]) => ({ name, measure, samples: [] }));
  for (let run = -warmUps; run < runs; run++) {
    for (const { measure, samples } of entries) {
      const sample = await measure(run + warmUps);
      if (run >= 0) samples.push(sample);
    }
  }
  return entries.map(({ name, samples }) => summarize(name, samples));
}

/** Our command against whole peers. A peer that takes twice as long as another is run only once. */
export async function race(ours, peers, { runs = 5, warmUps = 5 } = {}) {
  const first = Object.entries(peers).map(([name, command]) => summarize(name, [timeProcess(command)]));
  const best = Math.min(...first.map(({ ms }) => ms));
  const close = first
    .filter(({ ms }) => ms < 2 * best)
    .map(({ name }) => [name, () => timeProcess(peers[name])]);
  for (let run = 0; run < warmUps; run++) timeProcess(ours);
  const [mine, ...rerun] = await inTurns(
    { phylostore: () => timeProcess(ours), ...Object.fromEntries(close) },
    { runs },
  );
  const theirs = first
    .map((peer) => rerun.find(({ name }) => name === peer.name) ?? peer)
    .sort((a, b) => a.ms - b.ms);
  return { mine, theirs, fastest: theirs[0] };
}
