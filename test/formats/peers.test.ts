import fc from "fast-check";
import { expect, test } from "vitest";
import { parseNewick } from "../../src/formats/index.js";
import { useFolder } from "../support/files.js";
import { describeWithPython, runPython } from "../support/python.js";
import { randomTree, SEED } from "../support/random-trees.js";
import { named, read, write } from "./reading.js";

const folder = useFolder();

const DENDROPY = `
import dendropy, json, sys
path, schema = sys.argv[1:]
options = {} if schema == "nexml" else {"preserve_underscores": True}
def describe(node):
    tip = node.taxon.label if node.is_leaf() else None
    return [tip, node.edge.length, len(node.child_nodes())]
trees = dendropy.TreeList.get(path=path, schema=schema, **options)
print(json.dumps([{
    "rooted": bool(tree.is_rooted),
    "nodes": [describe(node) for node in tree.preorder_node_iter()],
    "values": {a.name: a.value for a in tree.leaf_nodes()[0].annotations},
} for tree in trees]))`;

const BIOPYTHON = `
import json, sys, warnings
from Bio import Phylo
warnings.simplefilter("error")
print(json.dumps([{
    "rooted": tree.rooted,
    "nodes": [[c.name, c.branch_length, len(c.clades), c.confidence and c.confidence.value] for c in tree.find_clades()],
    "values": {p.ref: p.value for p in tree.get_terminals()[0].properties},
} for tree in Phylo.parse(sys.argv[1], "phyloxml")]))`;

const ANNOTATED = parseNewick(`((a[&host="elk",mass=2.5,hpd={1,2},"odd, key"="a]b;'c"]:1,2:1)90:1,1:2);`);
const TREES = [
  ANNOTATED,
  ...fc.sample(randomTree({ negativeLengths: true }), { seed: SEED, numRuns: 40 }),
].filter((tree) => tree.size > 1);

const ids = (tree) => [...Array(tree.size).keys()];

describeWithPython("other programs read what we write", () => {
  test.each(["newick", "nhx", "nexus", "nexml"])("DendroPy reads %s", async (format) => {
    const path = folder.write(format, (await write(TREES, format)).text);
    const found = runPython(DENDROPY, [path, format === "nhx" ? "newick" : format]);
    // DendroPy's NeXML reader takes an absent length for zero.
    const known = (length) => (format === "nexml" ? (length ?? 0) : length);
    expect(
      found.map(({ nodes }) => nodes.map(([name, length, children]) => [name, known(length), children])),
    ).toEqual(
      TREES.map((tree) =>
        ids(tree).map((id) => [
          tree.isTip(id) ? tree.name(id) : null,
          known(tree.length(id)),
          tree.children(id).length,
        ]),
      ),
    );
    if (format !== "newick") expect(found[0].values.host).toBe("elk");
    if (format.startsWith("nex"))
      expect(found.map(({ rooted }) => rooted)).toEqual(TREES.map(({ rooted }) => rooted));
  });

  test("Biopython reads phyloXML", async () => {
    const found = runPython(BIOPYTHON, [folder.write("phyloxml", (await write(TREES, "phyloxml")).text)]);
    expect(found).toMatchObject(
      TREES.map((tree) => ({
        rooted: tree.rooted,
        nodes: ids(tree).map((id) => [
          tree.name(id)?.replace("\t", " ") ?? null,
          tree.length(id),
          tree.children(id).length,
          tree.support(id),
        ]),
      })),
    );
    expect(found[0].values).toMatchObject({ "phylostore:host": "elk", "phylostore:mass": "2.5" });
  });
});

describeWithPython("we read what other programs write", () => {
  const script = `
import dendropy, json
data = dendropy.DataSet.get(schema="nexus", data="""#NEXUS
begin taxa; dimensions ntax=3; taxlabels a 'b c' d; end;
begin characters; dimensions nchar=4; format datatype=dna; matrix a ACGT 'b c' AC-T d AAAA; end;
begin trees; tree t = [&R] ((a[&host=elk]:1,'b c':2)90:3,d:4); end;""")
print(json.dumps([data.as_string(schema=schema) for schema in ("nexus", "nexml")]))`;

  test("DendroPy's NEXUS and NeXML", async () => {
    for (const text of runPython(script)) {
      const { tree, warnings } = await read(text);
      expect([tree.rooted, tree.support(1), tree.distance(3), warnings]).toEqual([true, 90, 5, []]);
      expect(named(tree, "a").annotations).toEqual({ host: "elk", sequence: "ACGT" });
    }
  });
});
