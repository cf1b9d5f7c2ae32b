import { execFile } from "node:child_process";
import { join } from "node:path";
import { ConnectionError } from "../errors.js";
import { isCalendarRelease, type Layout } from "./layout.js";

const OTHER_WAY = "or set NEO4J_URI to use a Neo4j that runs elsewhere.";
const OLDEST_MAVEN = [3, 6];

export interface ToolResult {
  readonly ok: boolean;
  readonly missing: boolean;
  readonly output: string;
}

export function runTool(
  program: string,
  args: readonly string[],
  options: { readonly cwd?: string; readonly env?: NodeJS.ProcessEnv } = {},
): Promise<ToolResult> {
  // Maven on Windows is a batch file, which only a shell can run. Its arguments here are all constants.
  const shell = process.platform === "win32" && program === "mvn";
  return new Promise((resolve) => {
    execFile(program, args, { ...options, shell, maxBuffer: 64 * 1024 * 1024 }, (error, stdout, stderr) => {
      resolve({ ok: !error, missing: error?.code === "ENOENT", output: `${stdout}${stderr}` });
    });
  });
}

export function lastLines(text: string, count = 8): string {
  const lines = text
    .split("\n")
    .filter((line) => line.trim() !== "" && !/^\s+(at |\.\.\. \d+ more)/.test(line));
  return lines
    .slice(-count)
    .map((line) => `  ${line.slice(0, 400)}`)
    .join("\n");
}

/** The first Java that is new enough: the one in JAVA_HOME, then the one on the PATH. */
export async function findJava(layout: Layout): Promise<string> {
  const needed = isCalendarRelease(layout) ? 21 : 17;
  const { JAVA_HOME } = process.env;
  let found: number | undefined;
  for (const java of JAVA_HOME ? [join(JAVA_HOME, "bin", "java"), "java"] : ["java"]) {
    const version = /version "(?:1\.)?(\d+)/.exec((await runTool(java, ["-version"])).output);
    if (version && Number(version[1]) >= needed) return java;
    if (version) found ??= Number(version[1]);
  }
  const problem = found === undefined ? "no Java was found" : `the one found is Java ${found}`;
  throw new ConnectionError(
    `The local Neo4j needs Java ${needed} or later, and ${problem}. ` +
      `Install it and put it on the PATH or in JAVA_HOME, ${OTHER_WAY}`,
  );
}

export async function requireMaven(env: NodeJS.ProcessEnv): Promise<void> {
  const { output, missing } = await runTool("mvn", ["-B", "-v"], { env });
  const [major, minor] = /Apache Maven (\d+)\.(\d+)/.exec(output)?.slice(1).map(Number) ?? [];
  if (major > OLDEST_MAVEN[0] || (major === OLDEST_MAVEN[0] && minor >= OLDEST_MAVEN[1])) return;
  const problem = missing
    ? "no mvn was found"
    : major === undefined
      ? `mvn does not run (${output.trim().split("\n")[0]})`
      : `the one found is Maven ${major}.${minor}`;
  throw new ConnectionError(
    `Installing the local Neo4j needs Maven ${OLDEST_MAVEN.join(".")} or later, and ${problem}. ` +
      `Install it and put it on the PATH, ${OTHER_WAY}`,
  );
}
