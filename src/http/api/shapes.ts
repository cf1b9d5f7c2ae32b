// The shapes of answers, for the OpenAPI document. The tests hold real answers to them.

import Type, { type TProperties, type TSchema } from "typebox";
import { ANNOTATION_TYPES } from "../../tree/annotations.js";

const STRING = Type.String();
const INTEGER = Type.Integer();
const NUMBER = Type.Number();
const BOOLEAN = Type.Boolean();
const orNull = (type: string): TSchema => Type.Unsafe({ type: [type, "null"] });
const [MAYBE_STRING, MAYBE_INTEGER, MAYBE_NUMBER] = ["string", "integer", "number"].map(orNull);
const listOf = (properties: TProperties): TSchema => Type.Array(Type.Object(properties));
const all = (schema: TSchema, ...names: string[]): TProperties =>
  Object.fromEntries(names.map((name) => [name, schema]));

export const STATUSES = ["supported", "conflicting", "unresolved", "uninformative"] as const;

const NODE_FIELDS = {
  id: Type.Integer({ description: "Its preorder number, the root being 0" }),
  parent: MAYBE_INTEGER,
  name: MAYBE_STRING,
  ...all(MAYBE_NUMBER, "length", "support", "distance"),
  ...all(INTEGER, "depth", "tips"),
  annotations: Type.Object({}, { additionalProperties: true }),
};
const LISTING = { tree: STRING, label: MAYBE_STRING, rooted: BOOLEAN, ...all(INTEGER, "tips", "nodes") };

export const ONE_NODE = Type.Object(NODE_FIELDS);
export const NODES = Type.Array(ONE_NODE);
export const NODE_DETAILS = Type.Object({
  ...NODE_FIELDS,
  ...all(Type.Array(INTEGER), "children", "siblings", "coordinate"),
  ...all(INTEGER, "descendants", "degree"),
  height: MAYBE_NUMBER,
});
export const TREES_JSON = Type.Object({
  trees: listOf({ label: MAYBE_STRING, rooted: BOOLEAN, nodes: NODES }),
});

export const COLLECTION_LIST = listOf({
  ...all(STRING, "name", "created"),
  ...all(INTEGER, "trees", "tips", "nodes"),
  annotations: listOf({ name: STRING, type: Type.Enum([...ANNOTATION_TYPES]), count: INTEGER }),
});
export const TREE_LIST = listOf(LISTING);
export const TREE_INFO = Type.Object({
  ...LISTING,
  ...all(MAYBE_NUMBER, "length", "height", "weight"),
  absentLengths: INTEGER,
  binary: BOOLEAN,
  ultrametric: orNull("boolean"),
  source: orNull("object"),
});

export const PATH_LENGTH = Type.Object({ distance: MAYBE_NUMBER, branches: INTEGER });
export const MONOPHYLY = Type.Object({
  ...all(BOOLEAN, "monophyletic", "rooted"),
  intruders: Type.Array(STRING),
});
export const NEAR_TIPS = listOf({
  name: MAYBE_STRING,
  distance: MAYBE_NUMBER,
  ...all(INTEGER, "id", "branches"),
});

export const HOLDING_TREES = listOf({ tree: STRING, present: INTEGER });
export const CLADE_SUPPORT = Type.Object({
  ...all(INTEGER, "trees", ...STATUSES),
  frequency: MAYBE_NUMBER,
  readAs: Type.Object(all(INTEGER, "rooted", "unrooted")),
  conflicts: listOf({ taxa: Type.Array(STRING), count: INTEGER }),
  byTree: Type.Optional(listOf({ tree: STRING, status: Type.Enum([...STATUSES]), present: INTEGER })),
});
export const CLADE_AGE = Type.Object({
  trees: INTEGER,
  ...all(MAYBE_NUMBER, "min", "median", "mean", "max"),
  hpd95: Type.Unsafe({ type: ["array", "null"], items: NUMBER }),
  skipped: Type.Object(all(INTEGER, "tooFewTaxa", "unrooted", "withoutLengths")),
});
export const MATCHING_TREES = listOf({ tree: STRING, rooted: BOOLEAN });
export const SPLIT_TABLE = Type.Object({
  rooted: BOOLEAN,
  trees: INTEGER,
  splits: listOf({ taxa: Type.Array(STRING), count: INTEGER, frequency: NUMBER, meanLength: MAYBE_NUMBER }),
});
export const CONCORDANCE = Type.Object({
  trees: INTEGER,
  rooted: BOOLEAN,
  branches: listOf({
    node: INTEGER,
    ...all(MAYBE_INTEGER, "decisive", "concordant", "discordant1", "discordant2", "other"),
    gcf: MAYBE_NUMBER,
  }),
});
export const COMPARISONS = listOf({
  tree: STRING,
  rooted: BOOLEAN,
  sharedTaxa: INTEGER,
  rf: MAYBE_INTEGER,
  ...all(MAYBE_NUMBER, "normalizedRf", "branchScore"),
});
export const CONFLICTS = listOf({ node: INTEGER, status: STRING, witnesses: Type.Array(INTEGER) });
export const ALIGNMENT = listOf({ taxon: STRING, ...all(INTEGER, "node", ...STATUSES) });
