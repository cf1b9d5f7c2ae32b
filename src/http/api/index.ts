import swagger from "@fastify/swagger";
import type { FastifyInstance } from "fastify";
import type { Answering } from "../answering.js";
import { addQuestions } from "../question.js";
import { COLLECTIONS } from "./collections.js";
import { MANY_TREES } from "./many-trees.js";
import { ONE_TREE } from "./one-tree.js";

const prefix = "/api/v1";

export async function addApi(app: FastifyInstance, answering: Answering): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: {
        title: "phylostore",
        version: "1",
        description:
          "Each route answers as the command of its name does with --json. Where a list goes on beyond `limit`, " +
          "the header Next-Offset gives the `offset` of its next page.",
      },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: [{}, { token: [] }],
    },
  });
  addQuestions(app, answering, { prefix, tag: "Collections" }, COLLECTIONS);
  addQuestions(app, answering, { prefix, tag: "Ask one tree" }, ONE_TREE);
  addQuestions(app, answering, { prefix, tag: "Ask many trees" }, MANY_TREES);
  app.get(`${prefix}/openapi.json`, { schema: { hide: true } }, async () => app.swagger());
}
