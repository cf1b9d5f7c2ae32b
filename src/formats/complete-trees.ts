import { type AnnotationType, widerType } from "../tree/annotations.js";
import { forgetSpellings, hasSpellings, widenColumn } from "../tree/spellings.js";
import type { Tree } from "../tree/tree.js";
import type { InputFormat } from "./format-names.js";
import { MatrixJoin } from "./matrices/join.js";
import type { Found, ReaderOptions } from "./reader.js";

type FoundTree = Extract<Found, { tree: Tree }>;

/** The first trees of a file wait for what follows them until they have this many nodes. The rest stream. */
const NODES_HELD = 50_000;

/**
 * Finishes a file's trees with what only the file as a whole tells: its matrices, which may come after them,
 * and the type that holds an annotation's values in all of them.
 */
export async function* completeFromWholeFile(
  items: AsyncIterable<Found>,
  file: string,
  format: InputFormat,
  { onWarning }: ReaderOptions,
): AsyncGenerator<Tree> {
  const matrices = new MatrixJoin();
  const types = new Map<string, AnnotationType>();
  const finish = (found: FoundTree): Tree =>
    matrices
      .annotate(widenTo(types, found.tree), found.taxa)
      .withProperties({ source: { file: found.tree.source?.file ?? file, format: found.format ?? format } });
  let held: FoundTree[] = [];
  let [nodes, streaming] = [0, false];

  for await (const found of items) {
    if ("damagedMatrix" in found) {
      onWarning?.(`${found.damagedMatrix.message} That matrix was left out.`);
    } else if ("matrix" in found) {
      matrices.add(found.matrix, found.taxa, (warning) => onWarning?.(`${file}: ${warning}`));
      if (streaming)
        onWarning?.(
          `${file}: a matrix comes too long after the first trees to be given to them. Use annotate for that.`,
        );
    } else {
      const { annotations } = found.tree.columns;
      for (const [name, { type }] of annotations) types.set(name, widerType(types.get(name) ?? type, type));
      const mayChange = annotations.size > 0 || held.length > 0 || format === "nexus" || format === "nexml";
      held.push(found);
      if (mayChange && nodes < NODES_HELD) {
        nodes += found.tree.size;
        continue;
      }
      streaming = true;
      for (const one of held) yield finish(one);
      held = [];
    }
  }
  for (const one of held) yield finish(one);
}

/** Only values that were typed by their look are widened: a type that a file declares stands. */
function widenTo(types: ReadonlyMap<string, AnnotationType>, tree: Tree): Tree {
  if (tree.columns.annotations.size === 0) return tree;
  const annotations = new Map(tree.columns.annotations);
  for (const [name, column] of annotations) {
    const type = types.get(name) ?? column.type;
    const settled = type !== column.type && hasSpellings(column) ? widenColumn(column, type) : column;
    forgetSpellings(settled);
    annotations.set(name, settled);
  }
  return tree.withColumns({ annotations });
}
