/** Bounds on what a client may ask. docs/serving.md states them. */
export const SERVER_LIMITS = {
  bodyBytes: 16 * 1024 * 1024,
  names: 100_000,
  /** The entries of `in` and of `tipsOf`. */
  references: 100,
  taxaOfClades: 3_000_000,
  pageSize: 10_000,
  defaultPageSize: 1000,
  timeoutMs: 30_000,
  /** The time in which a request must have arrived whole, and that a client may leave a reply unread. */
  patienceMs: 60_000,
  requestsAtOnce: 200,
  openTreeIds: 2_000_000,
  approximateNames: 250,
} as const;
