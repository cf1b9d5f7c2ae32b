import type { Check, Fields } from "../checks.js";
import {
  aBoolean,
  aFunction,
  aNumber,
  aString,
  dictionaryOf,
  optional,
  passing,
  wrongValue,
} from "../checks.js";
import { UsageError } from "../errors.js";
import * as http from "../http/index.js";
import * as opening from "../open-store.js";
import { READING } from "../questions/parameters/common.js";
import type { Listeners } from "../questions/question.js";
import type { Store } from "../questions/store.js";
import type { QueryLimits } from "../store/neo4j/connection.js";
import type { MethodChecks } from "./checked.js";
import { checkedAsync, options, withCheckedMethods } from "./checked.js";
import {
  ANNOTATION_METHODS,
  CLADE_METHODS,
  MAINTENANCE_METHODS,
  NODE_METHODS,
  TREE_METHODS,
} from "./repositories.js";
import { NOTES, someStrings, WARNINGS } from "./values.js";

const LISTENERS = options<Listeners>({ ...NOTES, ...WARNINGS });

const STORE_METHODS: MethodChecks<Omit<Store, "matchedBy">> = {
  tree: { atOnce: [aString, LISTENERS] },
  collection: { atOnce: [someStrings, LISTENERS] },
  limitedBy: {
    atOnce: [
      options({
        signal: passing<AbortSignal>("an AbortSignal", (value) => value instanceof AbortSignal),
        timeoutMs: aNumber,
      }),
    ],
  },
  cypher: [aString, optional(dictionaryOf((value) => value))],
  close: [],
};

/** The store behind each one that a program holds. */
const unchecked = new WeakMap<object, Store>();

function checkedStore(store: Store): Store {
  const standIn = withCheckedMethods<Omit<Store, "matchedBy">>(store, STORE_METHODS) as Store;
  const { limitedBy } = standIn;
  unchecked.set(standIn, store);
  return Object.assign(standIn, {
    limitedBy: (limits: QueryLimits) => checkedStore(limitedBy(limits)),
    trees: withCheckedMethods(store.trees, TREE_METHODS),
    nodes: withCheckedMethods(store.nodes, NODE_METHODS),
    annotations: withCheckedMethods(store.annotations, ANNOTATION_METHODS),
    clades: withCheckedMethods(store.clades, CLADE_METHODS),
    maintenance: withCheckedMethods(store.maintenance, MAINTENANCE_METHODS),
  });
}

const aStore: Check<Store> = (value, name) => {
  const store = unchecked.get(value as object);
  if (!store) throw wrongValue(name, "what openStore gives", value);
  return store;
};

/** An error must not show it, whatever it is. */
const aPassword: Check<string> = (value, name) => {
  if (typeof value !== "string") throw new UsageError(`${name} must be text.`);
  return value;
};

const open = checkedAsync(
  opening.openStore,
  options({
    uri: aString,
    username: aString,
    password: aPassword,
    database: aString,
    home: aString,
    checkSchema: aBoolean,
    onNotice: aFunction,
    onProgress: aFunction,
  }),
);

/** Connects to the store, first installing and starting the local Neo4j if that is the one to use. */
export async function openStore(options?: opening.StoreOptions): Promise<Store> {
  return checkedStore(await open(options));
}

const SERVING: Fields<http.ServeOptions> = {
  port: aNumber,
  host: aString,
  token: aPassword,
  opentree: aString,
  timeoutMs: aNumber,
  onError: aFunction,
};

export const serve = checkedAsync(http.serve, aStore, options(SERVING));
export const serveFiles = checkedAsync(
  http.serveFiles,
  someStrings,
  options({
    ...SERVING,
    ...NOTES,
    ...WARNINGS,
    burnin: READING.burnin.check,
    labels: READING.labels.check,
    encoding: aString,
    skipDamaged: aBoolean,
  }),
);
