import { ParseError } from "../../errors.js";
import { PreorderBuilder } from "../../tree/builder.js";
import type { Tree } from "../../tree/tree.js";
import { parseDecimal } from "../numbers.js";
import { NoTreeError } from "../reader.js";
import { jsonValue } from "../values.js";
import { isObject, type JsonScanner } from "./scanner.js";

interface OpenNode {
  readonly id: number;
  readonly keys: AsyncGenerator<string>;
  children?: AsyncGenerator<null>;
}

type Annotate = (name: string, json: unknown) => void;

/** Reads a node of Auspice v2 JSON and all beneath it, without recursion. */
export async function readAuspiceTree(json: JsonScanner): Promise<Tree> {
  const start = json.cursor.position();
  const builder = new PreorderBuilder(() => json.start);
  const open: OpenNode[] = [{ id: builder.add(-1), keys: json.keys() }];
  let recognised = false;
  for (let node = open.at(-1); node; node = open.at(-1)) {
    const { id } = node;
    if (node.children && !(await node.children.next()).done) {
      open.push({ id: builder.add(id), keys: json.keys() });
      continue;
    }
    node.children = undefined;
    const annotate: Annotate = (name, given) => {
      const typed = jsonValue(given);
      if (typed) builder.annotate(id, name, typed.value, typed.type);
    };
    const { done, value: key } = await node.keys.next();
    if (done) open.pop();
    else if (key === "children" && (await json.peek()) !== "n") node.children = json.items();
    else if (key === "name") builder.setName(id, readName(await json.value(), json));
    else if (key === "node_attrs") readNodeAttributes(await json.value(), annotate);
    else if (key === "branch_attrs") readBranchAttributes(await json.value(), annotate);
    else await json.skip();
    recognised ||= key === "name";
  }
  if (!recognised)
    throw new NoTreeError('there is no tree here: the nodes of Auspice v2 have a "name".', start);
  setLengths(builder);
  return builder.build({ rooted: true });
}

function readName(name: unknown, json: JsonScanner): string | null {
  if (name === null || typeof name !== "object") return name === null ? null : String(name);
  throw new ParseError('"name" must be a string.', json.start);
}

/** An attribute is a bare value, or `{value, confidence, entropy}`. */
function readNodeAttributes(attributes: unknown, annotate: Annotate): void {
  for (const [name, attribute] of entries(attributes)) {
    if (!isObject(attribute) || !("value" in attribute)) {
      annotate(name, attribute);
      continue;
    }
    for (const [part, given] of entries(attribute)) {
      // A trait's confidence is a probability for each state, of which the chosen state's is kept.
      const chosen =
        part === "confidence" &&
        isObject(given) &&
        entries(given).find(([state]) => state === String(attribute.value));
      annotate(part === "value" ? name : `${name}_${part}`, chosen === false ? given : chosen?.[1]);
    }
  }
}

function readBranchAttributes(attributes: unknown, annotate: Annotate): void {
  for (const [name, attribute] of entries(attributes)) {
    if (name === "labels") {
      for (const [kind, label] of entries(attribute)) annotate(`label_${kind}`, label);
    } else if (name === "mutations") {
      const mutations = entries(attribute).flatMap(([gene, changes]) =>
        [changes].flat().map((change) => `${gene}:${jsonValue(change)?.value}`),
      );
      if (mutations.length > 0) annotate(name, mutations);
    } else {
      annotate(name, attribute);
    }
  }
}

function entries(json: unknown): [string, unknown][] {
  return isObject(json) ? Object.entries(json) : [];
}

/** Auspice gives each node's divergence from the root, or failing that its date, and no lengths. */
function setLengths(builder: PreorderBuilder): void {
  const measure =
    ["div", "num_date"].find((name) => builder.annotation(builder.size - 1, name) !== undefined) ?? "div";
  for (let id = 1; id < builder.size; id++) {
    const [own, above] = [id, builder.parent(id)].map((node) =>
      parseDecimal(String(builder.annotation(node, measure))),
    );
    if (own === null || above === null || !Number.isFinite(own - above)) continue;
    // The digits beyond those of the two numbers are only the noise of subtracting them.
    const decimals = 14 - Math.floor(Math.log10(Math.max(Math.abs(own), Math.abs(above), 1e-80)));
    builder.setLength(id, Number((own - above).toFixed(Math.max(0, decimals))));
  }
}
