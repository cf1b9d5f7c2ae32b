import { type Command, InvalidArgumentError, Option } from "commander";
import { parseDecimal } from "../../formats/numbers.js";

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number of at least ${least}.`);
  };
}

export function decimal(text: string): number {
  const value = parseDecimal(text);
  if (value === null) throw new InvalidArgumentError("Give a number, such as 0.5.");
  return value;
}

/** For an option that may be given more than once. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export interface RootednessOptions {
  readonly rooted?: boolean;
  readonly unrooted?: boolean;
}

export function takesRootedness(command: Command): Command {
  return command
    .addOption(new Option("--rooted", "read the trees as rooted").conflicts("unrooted"))
    .option("--unrooted", "read the trees as unrooted");
}

/** Undefined leaves it to each tree. */
export function rootedness({ rooted, unrooted }: RootednessOptions): boolean | undefined {
  return unrooted ? false : rooted;
}
