import type { Readable } from "node:stream";
import Type from "typebox";
import { OUTPUT_FORMATS, type OutputFormat } from "../../formats/format-names.js";
import type { Trees } from "../../formats/tree-writer.js";
import { writeTrees } from "../../formats/write-trees.js";
import { type Asking, streamOf } from "../answering.js";
import { TREES_JSON } from "./shapes.js";

const TEXT = "text/plain";
const XML = "application/xml";
const JSON_TYPE = "application/json";

const FILES: Readonly<Record<OutputFormat, readonly [mediaType: string, extension: string]>> = {
  newick: [TEXT, "nwk"],
  nhx: [TEXT, "nhx"],
  nexus: [TEXT, "nex"],
  phyloxml: [XML, "xml"],
  nexml: [XML, "nexml"],
  json: [JSON_TYPE, "json"],
};

export const FORMAT = Type.Optional(Type.Enum([...OUTPUT_FORMATS], { description: "json by default" }));

export const TREES_ANSWER = {
  description: "Trees, streamed in the format that was asked for",
  content: {
    [JSON_TYPE]: { schema: TREES_JSON },
    [TEXT]: { schema: Type.String() },
    [XML]: { schema: Type.String() },
  },
};

/** Streams trees. Their file is named after `reference`, which has been found, and so holds no odd characters. */
export async function sendTrees(
  trees: Trees,
  reference: string,
  format: OutputFormat | undefined = "json",
  { reply }: Asking,
): Promise<Readable> {
  const body = await streamOf(writeTrees(trees, { format }));
  const [mediaType, extension] = FILES[format];
  const file = `${reference.replace(/[^\w-]/g, "_")}.${extension}`;
  reply.type(`${mediaType}; charset=utf-8`);
  reply.header("content-disposition", `${format === "json" ? "inline" : "attachment"}; filename="${file}"`);
  return body;
}
