import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";

const hasProcFiles = (): boolean => existsSync("/proc/self/cmdline");

/** A process's command line, or null if it has ended. One that has ended but is not yet reaped counts as ended. */
export function commandLineOf(pid: number): string | null {
  try {
    const line = hasProcFiles()
      ? readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ")
      : askSystem(pid);
    return line.trim() === "" || line.includes("<defunct>") ? null : line;
  } catch {
    return null;
  }
}

function askSystem(pid: number): string {
  const [program, ...args] =
    process.platform === "win32"
      ? ["powershell", "-Command", `(Get-CimInstance Win32_Process -Filter ProcessId=${pid}).CommandLine`]
      : ["ps", "-ww", "-o", "command=", "-p", String(pid)];
  return execFileSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
}

/** Errs towards yes: a process of another user may be hidden, and still be running. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  return !hasProcFiles() || commandLineOf(pid) !== null;
}

/** A process whose command line holds the text, where the system lists its processes as files. */
export function findProcess(text: string): number | null {
  const pids = hasProcFiles() ? readdirSync("/proc").map(Number).filter(Number.isInteger) : [];
  return pids.find((pid) => commandLineOf(pid)?.includes(text)) ?? null;
}
