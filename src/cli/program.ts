import { readFileSync } from "node:fs";
import { Command } from "commander";
import { packageFile } from "../package-files.js";
import { GROUPS } from "./commands/index.js";
import type { Session } from "./session.js";

const ARGUMENTS = `
Arguments:
  NAME    a collection: the trees of one import
  SOURCE  NAME, a file or folder (write ./name if it has no dot), or - for standard input
  TREE    one tree of a SOURCE: NAME/3 or genes.nwk/3 is its third, and a lone tree needs no number
  NODE    a node's name, or @12 for the node with id 12
  TAXA    any mix of NODE arguments, --names-file, --tips-of and --where`;

/** The command line, with only the command that `args` asks for loaded. */
export async function buildProgram(args: readonly string[], session: Session): Promise<Command> {
  const program = new Command("phylostore")
    .description("Ask about the clades of phylogenetic trees, in files or stored once.")
    .option("--json", "write one JSON value")
    .option("--verbose", "show the stack trace of an error")
    .version(JSON.parse(readFileSync(packageFile("package.json"), "utf8")).version)
    .helpCommand(false)
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({ writeOut: (text) => session.out.append(text) })
    .showHelpAfterError("Add --help to see how it is used.")
    .addHelpText("after", ARGUMENTS)
    .exitOverride()
    .on("option:json", () => session.out.useJson())
    .on("option:verbose", () => {
      session.verbose = true;
    });

  const words = args.filter((word) => !word.startsWith("-"));
  const wanted = words[0] === "help" ? words[1] : words[0];
  // The others are needed only to be listed or suggested.
  const isKnown = GROUPS.some(({ commands }) => commands.some(({ name }) => name === args[0]));
  for (const { title, commands } of GROUPS) {
    for (const { name, summary, example, load } of commands) {
      if (isKnown && name !== wanted) continue;
      const usage = `phylostore ${name} ${example}`;
      const command = program.command(name).helpGroup(`${title}:`).description(summary);
      command.summary(`${summary}\n  ${usage}`).addHelpText("after", `\nExample:\n  ${usage}`);
      if (name === wanted) (await load()).define(command, session);
    }
  }
  return program.commandsGroup("Help:").helpCommand("help [command]", "Show how a command is used");
}
