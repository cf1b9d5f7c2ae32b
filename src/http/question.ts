import type { FastifyInstance } from "fastify";
import Type, { type Static, type TObject, type TProperties, type TSchema } from "typebox";
import type { Answering, Asking } from "./answering.js";

/** Something that can be asked, by GET with a query string or by POST with the same parameters as JSON. */
export interface Question {
  readonly name: string;
  readonly summary: string;
  readonly parameters: TProperties;
  /** The schema of the answer, or what OpenAPI calls a response. Without one, the route is not documented. */
  readonly answer?: TSchema | object;
  respond(parameters: unknown, asking: Asking): Promise<unknown>;
}

export type Given<Parameters extends TProperties> = Static<TObject<Parameters>>;

export function question<Parameters extends TProperties>(
  definition: Omit<Question, "parameters" | "respond"> & {
    readonly parameters: Parameters;
    respond(parameters: Given<Parameters>, asking: Asking): Promise<unknown>;
  },
): Question {
  return definition;
}

const FAILURE = Type.Object(
  {
    message: Type.String(),
    unknown: Type.Optional(
      Type.Array(Type.Object({ name: Type.String(), suggestions: Type.Array(Type.String()) })),
    ),
    ids: Type.Optional(
      Type.Array(Type.Integer(), { description: "The nodes that an ambiguous name matches" }),
    ),
  },
  { description: "Why there is no answer" },
);

export function addQuestions(
  app: FastifyInstance,
  answering: Answering,
  { prefix, tag }: { readonly prefix: string; readonly tag: string },
  questions: readonly Question[],
): void {
  for (const { name, summary, parameters, answer, respond } of questions) {
    const given = Type.Object(parameters, { additionalProperties: false });
    const documented = answer
      ? { summary, tags: [tag], response: { 200: answer, default: FAILURE } }
      : { hide: true };
    const url = `${prefix}/${name}`;
    app.get(url, { schema: { ...documented, operationId: name, querystring: given } }, (request, reply) =>
      answering.answer(reply, (asking) => respond(request.query, asking)),
    );
    app.post(
      url,
      { schema: { ...documented, operationId: `${name}ByPost`, body: given } },
      (request, reply) => answering.answer(reply, (asking) => respond(request.body, asking)),
    );
  }
}
