import { AnnotationRepository } from "./annotations/annotation-repository.js";
import { CladeRepository } from "./clades/clade-repository.js";
import type { Context } from "./context.js";
import { Maintenance } from "./maintenance/maintenance.js";
import type { QueryLimits } from "./neo4j/connection.js";
import { NodeRepository } from "./nodes/node-repository.js";
import { type JsonValue, runReadOnly } from "./read-only-cypher.js";
import { TreeRepository } from "./trees/tree-repository.js";
import { ViewRepository } from "./views/view-repository.js";

/** An open store. It is safe to share between concurrent tasks, and must be closed when they are done. */
export class Store {
  readonly trees: TreeRepository;
  readonly nodes: NodeRepository;
  readonly annotations: AnnotationRepository;
  readonly clades: CladeRepository;
  readonly maintenance: Maintenance;
  /** @internal */
  readonly views: ViewRepository;
  readonly #context: Context;

  /** @internal */
  constructor(context: Context) {
    this.#context = context;
    this.trees = new TreeRepository(context);
    this.nodes = new NodeRepository(context);
    this.annotations = new AnnotationRepository(context);
    this.clades = new CladeRepository(context);
    this.maintenance = new Maintenance(context);
    this.views = new ViewRepository(context);
  }

  /** A view of this store whose queries can be cancelled or timed out. It shares this one's connections. */
  limitedBy(limits: QueryLimits): Store {
    return new Store({ ...this.#context, connection: this.#context.connection.limitedBy(limits) });
  }

  /** Runs Cypher that only reads. Pass integers as `bigint`: a `number` arrives as a float. */
  cypher(
    query: string,
    parameters: Readonly<Record<string, unknown>> = {},
  ): Promise<Record<string, JsonValue>[]> {
    return runReadOnly(this.#context.connection, query, parameters);
  }

  close(): Promise<void> {
    return this.#context.connection.close();
  }
}
