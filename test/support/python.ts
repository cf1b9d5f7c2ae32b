import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describeIf } from "./files.js";

/** An environment with test/requirements.txt installed. */
export const PYTHON = fileURLToPath(new URL("../../.cache/python/bin/python", import.meta.url));

export function describeWithPython(title, body) {
  describeIf(existsSync(PYTHON), 'the Python programs that "npm run peers" installs', title, body);
}

/** Runs a Python script, and gives the JSON that it prints. */
export function runPython(script, args = []) {
  return JSON.parse(execFileSync(PYTHON, ["-c", script, ...args], { encoding: "utf8", maxBuffer: 2 ** 30 }));
}
