/** How far a long piece of work has come. */
export interface Progress {
  /** What is being done, such as "Storing". */
  readonly task: string;
  readonly done: number;
  /** As far as is known so far: an import's total grows while its files are read. */
  readonly total: number;
  readonly unit: string;
}
