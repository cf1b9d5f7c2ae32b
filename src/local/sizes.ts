import { UsageError } from "../errors.js";

export const MIB = 1024 * 1024;

/** A setting such as "512m" or "4g", in mebibytes. */
export function parseSize(name: string, setting: string, leastMiB: number): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?([mg])(?:i?b)?$/i.exec(setting.trim()) ?? [];
  const mebibytes = Math.floor(Number(amount) * (unit.toLowerCase() === "g" ? 1024 : 1));
  if (mebibytes >= leastMiB) return mebibytes;
  throw new UsageError(`${name} is "${setting}". Give a size of at least ${leastMiB}m, such as 4g.`);
}
