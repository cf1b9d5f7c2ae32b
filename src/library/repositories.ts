// The checks for each method of the repositories.

import type { Check, Fields } from "../checks.js";
import {
  aBoolean,
  aCount,
  aFunction,
  aNumber,
  aString,
  listOf,
  nullable,
  oneOf,
  optional,
} from "../checks.js";
import type { AnnotationRepository } from "../store/annotations/annotation-repository.js";
import type { CladeRepository } from "../store/clades/clade-repository.js";
import type { Maintenance } from "../store/maintenance/maintenance.js";
import type { NodeRepository } from "../store/nodes/node-repository.js";
import type { LoadOptions, PageOptions, TreeRepository } from "../store/trees/tree-repository.js";
import { aNode } from "../tree/checks.js";
import { aTree, type Tree } from "../tree/tree.js";
import { anAnnotationSource, aTaxonRule, JOIN, someNodeValues, TABULATE } from "./annotation-values.js";
import type { MethodChecks } from "./checked.js";
import { options } from "./checked.js";
import {
  AGE,
  ALIGN,
  CLADE,
  COMPARE,
  CONCORDANCE,
  CONFLICT,
  CONSENSUS,
  HOLDING,
  MATCH,
  SPLITS,
  SUPPORT,
} from "./clade-options.js";
import {
  aGroup,
  aKey,
  aLimit,
  anAnnotation,
  arrayLikeOf,
  INDUCE,
  LOOKUP,
  NOTES,
  ROOTING,
  SCOPE,
  someNodes,
  someStrings,
  someTaxa,
  someTrees,
  WARNINGS,
} from "./values.js";

const PAGE: Fields<PageOptions> = { offset: aCount(), limit: aLimit() };
const LOAD = options<LoadOptions>({ annotations: someStrings });

const aRuleOrNone = nullable(aTaxonRule);

export const TREE_METHODS: MethodChecks<TreeRepository> = {
  import: [
    aString,
    someTrees,
    options({
      mode: oneOf(["create", "append", "replace"]),
      skipExisting: aBoolean,
      taxonRule: aRuleOrNone,
      ...NOTES,
      ...WARNINGS,
    }),
  ],
  collections: [],
  collection: [aString],
  list: { atOnce: [aString, options(PAGE)] },
  info: [aString],
  get: [aString, LOAD],
  read: { atOnce: [aString, LOAD] },
  rename: [aString, aString],
  delete: [aString],
  changeAttributes: [aString, aFunction],
  taxonRule: [aString],
  setTaxonRule: [aString, aRuleOrNone],
  files: [aString],
};

export const NODE_METHODS: MethodChecks<NodeRepository> = {
  resolve: [aString, someNodes, options(LOOKUP)],
  get: [aString, aNode],
  at: [aString, arrayLikeOf(aNumber)],
  ancestors: { atOnce: [aString, aNode] },
  traverse: {
    atOnce: [
      aString,
      optional(aNode),
      options({
        order: oneOf(["pre", "post", "level"]),
        tipsOnly: aBoolean,
        maxDepth: aCount(),
        passOver: aFunction,
      }),
    ],
  },
  tips: { atOnce: [aString, optional(aNode)] },
  find: { atOnce: [aString, options({ ...SCOPE, ...PAGE, name: aString, regex: aString, where: aString })] },
  select: [aString, aString, options(SCOPE)],
  mrca: [aString, someNodes, options(LOOKUP)],
  mrcas: [aString, arrayLikeOf(someNodes)],
  distance: [aString, aNode, aNode],
  subtree: [aString, someNodes, options({ ...LOOKUP, maxDepth: aCount() })],
  induce: [aString, someNodes, options({ ...LOOKUP, ...INDUCE })],
  monophyly: [aString, someNodes, options({ ...LOOKUP, ...ROOTING })],
  nearest: [aString, aNode, options({ count: aCount(1), where: aString })],
  taxa: [aString, optional(aNode)],
  tipsMatching: [aString, someTaxa],
};

export const ANNOTATION_METHODS: MethodChecks<AnnotationRepository> = {
  catalogue: [aString],
  join: [aString, anAnnotationSource, options(JOIN)],
  joinToTrees: [aString, anAnnotationSource, options(JOIN)],
  get: [aString, aNode, aKey],
  values: [aString, aKey, options(SCOPE)],
  set: [aString, aKey, someNodeValues],
  remove: [aString, listOf(anAnnotation)],
  summarize: [aString, anAnnotation, options({ under: aNode })],
  tabulate: [aString, options(TABULATE)],
};

const IN = { in: someStrings };
const aTreeOrText: Check<Tree | string> = (value, name) =>
  typeof value === "string" ? value : aTree(value, name);

export const CLADE_METHODS: MethodChecks<CladeRepository> = {
  trees: [aGroup, options({ ...HOLDING, ...IN })],
  clade: [aGroup, options({ ...CLADE, ...IN })],
  age: [aGroup, options({ ...AGE, ...IN })],
  match: [aTreeOrText, options({ ...MATCH, ...IN })],
  splits: [someStrings, options(SPLITS)],
  consensus: [someStrings, options(CONSENSUS)],
  support: [aTreeOrText, options({ ...SUPPORT, ...IN })],
  concordance: [aTreeOrText, options({ ...CONCORDANCE, ...IN })],
  compare: [aTreeOrText, someStrings, options(COMPARE)],
  conflict: [aTreeOrText, aTreeOrText, options(CONFLICT)],
  align: [someStrings, aTreeOrText, options(ALIGN)],
};

export const MAINTENANCE_METHODS: MethodChecks<Maintenance> = {
  info: [],
  migrate: [],
  clean: [],
  verify: [optional(aString), options({ repair: aBoolean })],
  backup: [aString],
  restore: [aString, options({ replace: aBoolean })],
};
