const NON_ASCII = /[\u0080-\uffff]/;
const SPACES = /[\s_\u200b]+/g;
/** Most names are ASCII words with one space or underscore between them, and need less work. */
const IS_PLAIN = /^[!-^`-~]{1,200}(?:[ _][!-^`-~]{1,200}){0,20}$/;
/** Open Tree tells homonyms apart as `Morus (genus in kingdom Archaeplastida)`. */
const QUALIFIER = /[ _]\((?:[^()]{1,60}[ _])?(?:in|with)[ _][^()]{1,200}\)$/;
const OPEN_TREE_NAME = /^(.+) (ott\d+)$/s;
const RANK_PREFIX = /(?:^|;)\s*[a-z]__/i;

/** A name without letter case and Unicode composition. */
export function foldCase(name: string): string {
  // The trip through upper case joins letters that have two lower forms, such as sigma.
  return NON_ASCII.test(name)
    ? name.normalize("NFD").toLowerCase().toUpperCase().toLowerCase().replaceAll("ς", "σ").normalize("NFC")
    : name.toLowerCase();
}

/** Text with one plain space for each run of underscores and spaces of any kind. */
export function evenSpaces(text: string): string {
  return text.replace(SPACES, " ");
}

/** What is left of a name without letter case, Unicode composition, and the kind or number of its spaces. */
export function matchKey(name: string): string {
  if (!IS_PLAIN.test(name)) return evenSpaces(foldCase(name)).trim();
  return name.includes("_") ? name.toLowerCase().replaceAll("_", " ") : name.toLowerCase();
}

/** The key by which a taxon is known across trees: an Open Tree name matches without its id. */
export function taxonKey(name: string): string {
  const key = matchKey(name);
  return key.includes(" ott") ? (OPEN_TREE_NAME.exec(key)?.[1] ?? key) : key;
}

/** The parts of a name that a node also answers to: the ranks of a GTDB name, the halves of an Open Tree one. */
export function nameParts(name: string): string[] {
  if (name.includes(";") && RANK_PREFIX.test(name)) {
    return name
      .split(";")
      .map((part) => part.trim())
      .filter((part) => part !== "");
  }
  if (!/ott\d+$/i.test(name)) return [];
  const halves = /^(.+)[ _](ott\d+)$/is.exec(name)?.slice(1) ?? [];
  const bare = halves[0]?.replace(QUALIFIER, "");
  return bare && bare !== halves[0] ? [...halves, bare] : halves;
}

/** The `ott123` of an Open Tree name, in lower case. */
export function openTreeId(name: string): string | null {
  return /[ _](ott\d+)$/i.exec(name)?.[1].toLowerCase() ?? null;
}

export interface NamedNode {
  readonly id: number;
  readonly name: string | null;
  readonly aliases: readonly string[];
}

/** Everything that a node answers to: its own name, then the parts of that, then its aliases. */
export function spellingsOf({ name, aliases }: Omit<NamedNode, "id">): string[] {
  return name === null ? [...aliases] : [name, ...nameParts(name), ...aliases];
}

/** The ways in which a node can answer to a name. An earlier one outranks the later. */
export const BY = { name: 0, part: 1, alias: 2, taxon: 3 } as const;

/** One spelling that a node answers to. */
export interface Hit<Node = NamedNode> {
  readonly node: Node;
  readonly by: number;
  readonly spelling: string;
}

/** Calls `visit` with each of `spellingsOf` a node, without making the list. */
export function eachSpelling<Node extends NamedNode>(
  node: Node,
  visit: (spelling: string, by: number, node: Node) => void,
): void {
  if (node.name !== null) {
    visit(node.name, BY.name, node);
    for (const part of nameParts(node.name)) visit(part, BY.part, node);
  }
  for (const alias of node.aliases) visit(alias, BY.alias, node);
}

/** The spellings of some nodes that match a name. */
export function hitsAmong<Node extends NamedNode>(query: string, nodes: readonly Node[]): Hit<Node>[] {
  const hits: Hit<Node>[] = [];
  let key: string | undefined;
  for (const candidate of nodes) {
    eachSpelling(candidate, (spelling, by, node) => {
      if (spelling !== query) key ??= matchKey(query);
      if (spelling === query || matchKey(spelling) === key) hits.push({ node, by, spelling });
    });
  }
  return hits;
}

/** The hits of the highest rank, and of those the ones with the exact spelling, if any has it. */
export function bestHits<Node>(query: string, hits: readonly Hit<Node>[]): readonly Hit<Node>[] {
  if (hits.length < 2) return hits;
  const by = hits.reduce((least, hit) => Math.min(least, hit.by), Number.POSITIVE_INFINITY);
  const ranked = hits.filter((hit) => hit.by === by);
  const exact = ranked.filter(({ spelling }) => spelling === query);
  return exact.length > 0 ? exact : ranked;
}

/** The candidates that a query means, strictly. More than one result is an ambiguity. */
export function bestMatches<Node extends NamedNode>(query: string, candidates: readonly Node[]): Node[] {
  return [...new Set(bestHits(query, hitsAmong(query, candidates)).map(({ node }) => node))];
}

/** A value for a name: the one under its exact spelling, or else under any spelling of it. */
export function byName<Value>(
  entries: Iterable<readonly [string, Value]>,
): (name: string) => Value | undefined {
  const exact = new Map(entries);
  let loose: Map<string, Value> | undefined;
  return (name) => {
    if (exact.has(name)) return exact.get(name);
    loose ??= new Map(Array.from(exact, ([spelling, value]) => [matchKey(spelling), value]));
    return loose.get(matchKey(name));
  };
}
