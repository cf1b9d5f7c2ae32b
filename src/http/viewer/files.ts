import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { FastifyInstance } from "fastify";
import { packageFile } from "../../package-files.js";

const built = (name: string): string => packageFile("dist", "web", name);
const font = (style: string): string =>
  createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${style}/Arimo_${style}.ttf`);

/** The viewer's few files are read once, here, so that no request ever leads to the file system. */
export async function addViewerFiles(app: FastifyInstance): Promise<void> {
  const files = [
    ["/", built("index.html"), "text/html; charset=utf-8"],
    ["/viewer.js", built("viewer.js"), "text/javascript; charset=utf-8"],
    ["/styles.css", built("styles.css"), "text/css; charset=utf-8"],
    ["/icon.svg", built("icon.svg"), "image/svg+xml"],
    ["/regular.ttf", font("400Regular"), "font/ttf"],
    ["/italic.ttf", font("400Regular_Italic"), "font/ttf"],
    ["/bold.ttf", font("700Bold"), "font/ttf"],
  ];
  for (const [url, path, mediaType] of files) {
    const content = await readFile(path);
    const etag = `"${createHash("sha256").update(content).digest("base64url")}"`;
    app.get(url, { schema: { hide: true } }, (request, reply) => {
      reply.headers({ etag, "cache-control": "no-cache" }).type(mediaType);
      return request.headers["if-none-match"] === etag ? reply.code(304).send() : reply.send(content);
    });
  }
}
