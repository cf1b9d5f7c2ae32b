import { plural } from "../../../counting.js";
import { nodesMeant } from "../../../edit/assign.js";
import { type NumberingOptions, numberInternal, relabel, relabelFrom } from "../../../edit/relabel.js";
import { InputError } from "../../../errors.js";
import { listSome } from "../../../tree/describe.js";
import { describeRef } from "../../../tree/lookup.js";
import { takesSource } from "../../arguments/source.js";
import type { Define } from "../../command.js";
import { yieldsTrees } from "../../output/trees.js";
import type { Session } from "../../session.js";
import type { Edit } from "./each-tree.js";
import { type EditOptions, editEach, requireOneOf, requireOneStdin, requireWith } from "./each-tree.js";
import { type NodeTableOptions, readNewNames, takesNodeTable } from "./node-table.js";

interface Options extends EditOptions, NumberingOptions, NodeTableOptions {
  readonly map?: string;
  readonly from?: string;
  readonly numberInternal?: boolean;
}

/** A table of names often covers more than one tree holds, so only the rows that no tree used are worth a word. */
async function byTable(
  session: Session,
  file: string,
  options: Options,
): Promise<Pick<Edit, "apply" | "finish">> {
  const { rows, heading } = await readNewNames(session, file, options);
  const all = heading ? [heading, ...rows] : rows;
  let unused = all;
  return {
    apply: (tree, { onNote }) => {
      unused = unused.filter(([ref]) => nodesMeant(tree, ref).length === 0);
      return relabel(tree, all, { skipMissing: true, onNote });
    },
    finish: () => {
      const names = unused.filter((row) => row !== heading).map(([ref]) => describeRef(ref));
      if (unused.length === all.length) {
        throw new InputError(
          `No name in ${file} is in the trees: ${listSome(names)}. The old names come first, unless --columns says otherwise.`,
        );
      }
      if (names.length > 0)
        session.messages.warn(`${plural(names.length, "row")} matched no node: ${listSome(names)}.`);
    },
  };
}

export const define: Define = (command, session) => {
  takesNodeTable(takesSource(command).option("--map <table>", "a table of old names and new ones"), "old,new")
    .option("--from <annotation>", "name nodes after their values of an annotation")
    .option("--number-internal", "name the unnamed internal nodes 1, 2, … in preorder")
    .option("--prefix <text>", "with --number-internal, put this before each number")
    .option("--overwrite", "with --number-internal, number the named ones too");
  yieldsTrees(command).action(async (source: string, options: Options) => {
    const { map, from, prefix, overwrite } = options;
    requireOneOf({ "--map": map, "--from": from, "--number-internal": options.numberInternal });
    requireWith("--prefix", prefix, "--number-internal", options.numberInternal);
    requireWith("--overwrite", overwrite, "--number-internal", options.numberInternal);
    requireWith("--columns", options.columns, "--map", map);
    requireOneStdin(source, map);
    const apply: Edit["apply"] = (tree, { onNote }) =>
      from === undefined
        ? numberInternal(tree, { prefix, overwrite, onNote })
        : relabelFrom(tree, from, { onNote });
    const work = map === undefined ? { apply } : await byTable(session, map, options);
    await editEach(session, options, { operation: "relabel", source, ...work });
  });
};
