import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = `${PROJECT}dist/bin/phylostore.js`;

/** The environment in which the built command uses the tests' shared Neo4j. */
export function sharedStoreEnv(address = inject("neo4j")) {
  return { NEO4J_URI: address.uri, NEO4J_USERNAME: address.username, NEO4J_PASSWORD: address.password };
}

/** The caller's environment without whatever would point the command at the caller's own store. */
export function cleanEnv() {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(NEO4J_|PHYLOSTORE_(HOME|PORT)$)/.test(name)),
  );
}

/** Starts the built command. `finished` gives its status and output. */
export function startCommand(
  args,
  { env = sharedStoreEnv(), cwd = undefined, input = "", nodeFlags = [] } = {},
) {
  const child = spawn(process.execPath, [...nodeFlags, COMMAND, ...args], {
    cwd,
    env: { ...cleanEnv(), ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  child.stdin.on("error", () => {});
  if (input !== null) child.stdin.end(input);
  const finished = new Promise<{ status; signal; stdout: string; stderr: string }>((resolve) => {
    child.on("close", (status, signal) => resolve({ status, signal, ...output }));
  });
  return { child, output, finished };
}

export function runCommand(args, options = {}) {
  return startCommand(args, options).finished;
}

/** The JSON of a command that must succeed. */
export async function commandJson(args, options = {}) {
  const { status, stdout, stderr } = await runCommand([...args, "--json"], options);
  if (status !== 0) throw new Error(`phylostore ${args.join(" ")} exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
