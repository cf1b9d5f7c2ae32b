import { createHash, timingSafeEqual } from "node:crypto";
import { isIPv4 } from "node:net";
import type { FastifyInstance } from "fastify";
import { UsageError } from "../errors.js";
import { Refusal } from "./failures.js";

const SHORTEST_TOKEN = 16;

const HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-resource-policy": "same-origin",
  // A tree can be replaced at any time, so nobody may keep an answer.
  "cache-control": "no-store",
};

function isLoopback(host: string): boolean {
  return /^(localhost|::1|\[::1\])$/i.test(host) || (isIPv4(host) && host.startsWith("127."));
}

export function checkAccess(host: string, token: string | undefined): void {
  if (token === undefined && !isLoopback(host)) {
    throw new UsageError(
      `Other machines could reach "${host}", so it needs a token. Set PHYLOSTORE_TOKEN to a long random word.`,
    );
  }
  if (token !== undefined && !(token.length >= SHORTEST_TOKEN && /^[!-~]+$/.test(token))) {
    throw new UsageError(`A token needs at least ${SHORTEST_TOKEN} ASCII characters, and no spaces.`);
  }
}

export function addGuards(app: FastifyInstance, token: string | undefined): void {
  app.addHook("onRequest", async (request, reply) => {
    reply.headers(HEADERS);
    // A page elsewhere can point its own name at 127.0.0.1, but then its requests carry that name.
    if (token === undefined && !isLoopback(request.hostname)) {
      throw new Refusal(403, "This server answers only to localhost. Under another name, it needs a token.");
    }
    if (
      request.headers["sec-fetch-site"] === "cross-site" &&
      request.headers["sec-fetch-dest"] !== "document"
    ) {
      throw new Refusal(403, "A page of another site may link to this server, but not ask it questions.");
    }
    if (token !== undefined && !isSame(offeredToken(request.headers.authorization), token)) {
      reply.header("www-authenticate", 'Basic realm="phylostore: the token is the password"');
      throw new Refusal(
        401,
        'This server needs its token: as "Authorization: Bearer TOKEN", or as the password.',
      );
    }
  });
}

function offeredToken(authorization = ""): string {
  const [, scheme = "", credentials = ""] = /^(\w+) +(\S+)$/.exec(authorization) ?? [];
  if (scheme.toLowerCase() === "bearer") return credentials;
  if (scheme.toLowerCase() !== "basic") return "";
  return Buffer.from(credentials, "base64")
    .toString()
    .replace(/^[^:]*:/, "");
}

/** The time that it takes tells nothing of the token. */
function isSame(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}
