import type { MergedGraph } from "./merged-graph.js";

export type GraphFormat = "graphml" | "dot";

/** A merged graph as pieces of text. Edges point from child to parent, and lists of trees are joined by spaces. */
export function writeGraph(graph: MergedGraph, format: GraphFormat): Generator<string> {
  return format === "dot" ? writeDot(graph) : writeGraphml(graph);
}

const GRAPHML_KEYS = [
  ["label", "node", "string"],
  ["kind", "node", "string"],
  ["taxonomy", "edge", "boolean"],
  ["trees", "all", "string"],
  ["count", "all", "int"],
];

function* writeGraphml({ vertices, edges }: MergedGraph): Generator<string> {
  const data = (values: object, trees: readonly string[]): string =>
    Object.entries({ ...values, trees: trees.join(" "), count: trees.length })
      .map(([key, value]) => `<data key="${key}">${xmlText(String(value))}</data>`)
      .join("");
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
  for (const [name, domain, type] of GRAPHML_KEYS)
    yield `  <key id="${name}" for="${domain}" attr.name="${name}" attr.type="${type}"/>\n`;
  yield '  <graph id="alignment" edgedefault="directed">\n';
  for (const { id, label, kind, trees } of vertices)
    yield `    <node id="${id}">${data({ label, kind }, trees)}</node>\n`;
  for (const { child, parent, taxonomy, trees } of edges)
    yield `    <edge source="${child}" target="${parent}">${data({ taxonomy }, trees)}</edge>\n`;
  yield "  </graph>\n</graphml>\n";
}

/** XML has no way to write most control characters. */
function xmlText(text: string): string {
  return text
    .replace(/[&<>\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\ufffe\uffff]/gu, "\ufffd");
}

function* writeDot({ vertices, edges }: MergedGraph): Generator<string> {
  const listed = (trees: readonly string[]): string =>
    `trees=${dotText(trees.join(" "))}, count=${trees.length}`;
  yield "digraph alignment {\n  rankdir=RL;\n";
  for (const { id, label, kind, trees } of vertices) {
    // Graphviz reads entities in a label.
    const text = dotText(label.replaceAll("&", "&amp;"));
    yield `  ${id} [label=${text}, kind=${kind}, shape=${kind === "taxon" ? "box" : "ellipse"}, ${listed(trees)}];\n`;
  }
  for (const { child, parent, taxonomy, trees } of edges) {
    const look = trees.length > 0 ? `label=${trees.length}` : "style=dashed";
    yield `  ${child} -> ${parent} [taxonomy=${taxonomy}, ${look}, ${listed(trees)}];\n`;
  }
  yield "}\n";
}

/** Some versions of Graphviz refuse a quoted string of over 16 kB, but all join shorter ones with "+". */
function dotText(text: string): string {
  const pieces = text.match(/.{1,2000}/gsu) ?? [""];
  return pieces.map((piece) => `"${piece.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, " ")}"`).join(" + ");
}
