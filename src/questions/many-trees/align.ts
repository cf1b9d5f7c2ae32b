import { scanAlignment } from "../../clades/alignment/align.js";
import type { Placing } from "../../clades/alignment/taxonomy.js";
import { repeatable } from "../../clades/scan/scan.js";
import { NO_TAXON } from "../../clades/scan/taxon-index.js";
import { ancestorsIn, parentsAmong } from "../../names/lineages.js";
import type { Place, Tip } from "../../names/placement.js";
import { LARGEST_READ_WHOLE } from "../../store/nodes/resolve.js";
import { namedClades } from "../../tree/named-clades.js";
import { Tree } from "../../tree/tree.js";
import { allTips } from "../names/across.js";
import { Reference } from "../names/reference.js";
import { notServed, required } from "../parameters/parameter.js";
import { tree, trees } from "../parameters/trees.js";
import { flag } from "../parameters/values.js";
import { fields } from "../printer.js";
import { question } from "../question.js";
import { all, INTEGER, rows, STRING } from "../shapes.js";

const nodeOf = ({ nodes }: Place): number => (nodes.length === 1 ? nodes[0].id : NO_TAXON);

/** Only the taxa at or above the tips that have been placed. With `listsAll`, the other named clades get rows too. */
async function sampledPart(
  reference: Reference,
  listsAll: boolean,
): Promise<{ part: Tree; placing: Placing }> {
  const placed = [0, ...Array.from(reference.places, nodeOf).filter((id) => id !== NO_TAXON)];
  const [ancestors, rooted] = await reference.tree.ask({
    stored: async ({ names, trees }, name) =>
      [await names.ancestors(name, placed), (await trees.info(name)).rooted] as const,
    inMemory: (loaded) => [ancestorsIn(loaded, placed), loaded.rooted] as const,
  });
  const absent = new Float64Array(ancestors.length).fill(Number.NaN);
  const names = ancestors.map(({ name }) => name);
  const columns = {
    parents: parentsAmong(ancestors),
    names,
    lengths: absent,
    supports: absent,
    annotations: new Map(),
    aliases: new Map(),
  };
  const places = new Map(ancestors.map(({ id }, at) => [id, at]));
  const placing = {
    taxonOf: (tip: Tip) => places.get(nodeOf(reference.placeOf(tip))) ?? NO_TAXON,
    idOf: (node: number) => ancestors[node].id,
    clades: listsAll
      ? await reference.tree.ask({
          stored: (store, name) => store.names.clades(name),
          inMemory: (loaded) => namedClades(loaded),
        })
      : ancestors.flatMap(({ id, name, last }) => (name !== null && last > id ? { id, name } : [])),
  };
  return { part: new Tree(columns, { rooted }), placing };
}

export default question({
  parameters: {
    trees: required(trees()),
    to: { ...required(tree("the taxonomy")), holdsNames: true },
    shared: flag("leave out the tips that the taxonomy lacks, as is done by default"),
    sampled: flag("leave out the taxa that no tree holds"),
    graph: notServed(flag("also make the merged graph of trees and taxonomy")),
  },
  subject: "trees",
  positional: ["trees"],

  async answer(args) {
    const { sampled = false, graph } = args;
    // A graph has a vertex for every taxon, and so needs them all.
    const inPart = sampled || (!graph && (await args.to.extent()).nodes > LARGEST_READ_WHOLE);
    const shared = args.unplaced === undefined ? args.shared : args.unplaced === "ignore";
    const { level } = await args.naming.matching();
    const reference = new Reference(args.to);
    return args.trees.scan(async (given) => {
      const options = { ...args, sampled, shared };
      if (!inPart && level === "strict") {
        const taxonOf = (tip: Tip): number => nodeOf(reference.placeOf(tip));
        return scanAlignment(given, await args.to.load({ names: true }), options, {
          taxonOf,
          learn: (tips) => reference.learn(tips),
        });
      }
      const scan = await repeatable(given, {});
      await reference.learn(await allTips(scan));
      const { part, placing } = inPart
        ? await sampledPart(reference, !sampled)
        : {
            part: await args.to.load({ names: true }),
            placing: { taxonOf: (tip: Tip) => nodeOf(reference.placeOf(tip)) },
          };
      return scanAlignment(scan, part, options, { ...placing, level });
    });
  },
  shape: rows({
    taxon: STRING,
    ...all(INTEGER, "node", "supported", "conflicting", "unresolved", "uninformative"),
  }),
  json: ({ taxa }) => taxa,
  print: ({ taxa }, printer) =>
    printer.table(taxa, fields("taxon", "supported", "conflicting", "unresolved", "uninformative")),
});
