import { request } from "node:http";
import { afterAll, beforeAll } from "vitest";
import { readAnnotations, readTrees, serve } from "../../src/index.js";
import { PROJECT } from "./command.js";
import { useStore } from "./store.js";

/** Asks by POST, and gives the status, the headers and the body, as JSON where it is that. */
export async function post(url, body, options = {}) {
  return readReply(await fetch(url, { method: "POST", body: JSON.stringify(body), ...options }));
}

export async function get(url, parameters = {}, options = {}) {
  const pairs = Object.entries(parameters).flatMap(([key, value]) =>
    [value].flat().map((item) => [key, item]),
  );
  return readReply(await fetch(`${url}?${new URLSearchParams(pairs)}`, options));
}

async function readReply(response) {
  const { status, headers } = response;
  const isJson = headers.get("content-type")?.startsWith("application/json");
  return { status, headers, body: await (isJson ? response.json() : response.text()) };
}

/** The status for a request with headers that `fetch` will not send. The connection is to `url` all the same. */
export function statusWith(url, headers) {
  return new Promise((resolve, reject) => {
    request(url, { headers }, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end();
  });
}

/** A server on loopback for the tests of one file, over a store that holds the examples under new names. */
export function useServer() {
  const stored = useStore();
  const handle = { stored, url: "", mammals: "", genes: "", errors: [] };
  let server = null;
  beforeAll(async () => {
    handle.mammals = await stored.add(readTrees(`${PROJECT}examples/mammals.nwk`));
    handle.genes = await stored.add(readTrees(`${PROJECT}examples/genes.nwk`));
    await stored.store.annotations.join(
      handle.mammals,
      await readAnnotations(`${PROJECT}examples/mammal_traits.csv`),
    );
    server = await serve(stored.store, { port: 0, onError: (error) => handle.errors.push(error) });
    handle.url = server.url;
  });
  afterAll(() => server.close());
  return handle;
}
