const MIB = 1024 * 1024;

/** Bounds far above real use. They turn endless or hostile input into a quick refusal. */
export const LIMITS = {
  nodesInTree: 25_000_000,
  treesInImport: 2 ** 24,
  nameBytes: 65_536,
  annotationNameBytes: 1024,
  annotationValueBytes: 8 * MIB,
  /** Everything that a file says about one node: its label, length and comments. */
  nodeTextCharacters: 32 * MIB,
  tableCharacters: 400 * MIB,
  tableCells: 100_000_000,
  filterCharacters: 100_000,
  /** Brackets and `not` within each other. */
  filterDepth: 50,
  /** The tests in one filter. An `in` counts as one, however long its list. */
  filterTests: 200,
} as const;
