import { describe, expect, inject, onTestFinished, test } from "vitest";
import { openStore, parseNewickTrees, serve, UsageError } from "../../src/index.js";
import { useFolder } from "../support/files.js";
import { startProxy } from "../support/proxy.js";
import { get, post, statusWith, useServer } from "../support/server.js";

const server = useServer();
const files = useFolder();
const TOKEN = "a-token-made-up-for-this-test";

async function start(options, store = server.stored.store) {
  const { url, close } = await serve(store, { port: 0, ...options });
  onTestFinished(close);
  return url;
}

test("without a token, only loopback is bound and only its names are answered", async () => {
  // The refusal comes before anything is bound.
  await expect(serve(server.stored.store, { host: "0.0.0.0", port: 0 })).rejects.toThrow(/needs a token/);
  const hosts = ["localhost:8000", "127.0.0.1", "[::1]:80", "other.invalid", "127.0.0.1.other.invalid"];
  const statuses = await Promise.all(hosts.map((host) => statusWith(server.url, { host })));
  expect(statuses).toEqual([200, 200, 200, 403, 403]);
});

test("a page of another site can link here, but cannot ask", async () => {
  const from = (dest) => statusWith(server.url, { "sec-fetch-site": "cross-site", "sec-fetch-dest": dest });
  expect([await from("document"), await from("empty")]).toEqual([200, 403]);
});

test("with a token, every route needs it, under any host name", async () => {
  await expect(serve(server.stored.store, { port: 0, token: "short" })).rejects.toThrow(UsageError);
  const url = await start({ token: TOKEN, opentree: server.mammals });
  for (const path of [
    "/",
    "/viewer.js",
    "/api/v1/collections",
    "/api/v1/openapi.json",
    "/viewer/view",
    "/v3/tnrs/contexts",
  ])
    expect(await statusWith(url + path, {}), path).toBe(401);
  const offers = [
    `Bearer ${TOKEN}`,
    `Basic ${btoa(`anyone:${TOKEN}`)}`,
    `Bearer ${TOKEN}x`,
    `Basic ${btoa(`${TOKEN}:`)}`,
    TOKEN,
  ];
  const statuses = offers.map((authorization) => statusWith(url, { authorization, host: "lab.invalid" }));
  expect(await Promise.all(statuses)).toEqual([200, 200, 401, 401, 401]);
});

test("pages carry a content security policy, and answers may not be kept", async () => {
  const page = await get(server.url);
  expect(page.headers.get("content-security-policy")).toContain("default-src 'none'; script-src 'self';");
  expect(page.headers.get("x-content-type-options")).toBe("nosniff");
  expect((await get(`${server.url}/api/v1/collections`)).headers.get("cache-control")).toBe("no-store");
});

test("a request cannot name a file", async () => {
  const path = files.write("private.nwk", "(Secret,Other);");
  const questions = [
    ["export", { trees: path }],
    ["splits", { trees: path }],
    ["compare", { tree: server.mammals, to: path }],
    ["concordance", { tree: path, in: [server.genes] }],
    ["mrca", { tree: server.mammals, namesFile: path }],
    ["mrca", { tree: server.mammals, tipsOf: [`${path}:Secret`] }],
    ["match", { pattern: path }],
  ];
  for (const [route, parameters] of questions)
    expect((await post(`${server.url}/api/v1/${route}`, parameters)).status, route).toBe(400);
  expect((await get(`${server.url}/LICENSES.txt`)).status).toBe(404);
});

test("too much, or no JSON, is refused with a message", async () => {
  const url = `${server.url}/api/v1/mrca`;
  const refusal = (status, words) => ({ status, body: { message: expect.stringContaining(words) } });
  expect(await post(url, { tree: server.mammals, taxa: Array(100_001).fill("A") })).toMatchObject(
    refusal(413, "100,000"),
  );
  expect(await statusWith(url, { "x-padding": "x".repeat(20_000) })).toBe(431);
  expect(await post(url, { tree: "x".repeat(2 ** 24) })).toMatchObject(refusal(413, "16,777,216 bytes"));
  expect(await post(url, null, { body: "{tree" })).toMatchObject(refusal(400, "not JSON"));
  expect(await post(url, [1])).toMatchObject(refusal(400, "must be object"));
});

test("a replaced or deleted tree is never served again", async () => {
  const { store, add } = server.stored;
  const tree = await add("((A,B)old,C);");
  const url = await start({ opentree: tree });
  const answers = async () => [
    (await post(`${url}/api/v1/mrca`, { tree, taxa: ["A", "B"] })).body.name,
    (await post(`${url}/viewer/view`, { tree })).body.nodes?.[1].name,
    (await post(`${url}/v3/tnrs/match_names`, { names: ["old", "new"] })).body.matched_names?.[0],
  ];
  expect(await answers()).toEqual(["old", "old", "old"]);
  await store.trees.import(tree, parseNewickTrees("((A,B)new,C);"), { mode: "replace" });
  expect(await answers()).toEqual(["new", "new", "new"]);
  await store.trees.delete(tree);
  expect(await answers()).toEqual([undefined, undefined, undefined]);
});

describe("while Neo4j is away", () => {
  /** A server whose Neo4j drops every connection while `link.down` is set. The store keeps trying for a while. */
  async function startBehindProxy(options = {}) {
    const link = { down: false, attempts: 0, errors: [] };
    const proxy = await startProxy(inject("neo4j").uri, ({ text }) => {
      if (text.includes("sapiens")) link.attempts++;
      return link.down ? "lose request" : null;
    });
    const store = await openStore({ ...inject("neo4j"), uri: proxy.uri });
    onTestFinished(() => store.close().then(proxy.close));
    const url = await start({ ...options, onError: (error) => link.errors.push(error.name) }, store);
    const ask = (more) => post(`${url}/api/v1/mrca`, { tree: server.mammals, taxa: ["Homo sapiens"] }, more);
    await store.trees.info(server.mammals);
    link.down = true;
    return { link, ask };
  }

  test("requests get 503, and answers again once it is back", async () => {
    const { link, ask } = await startBehindProxy();
    expect(await ask()).toMatchObject({
      status: 503,
      body: { message: "Neo4j cannot be reached. Try again shortly." },
    });
    expect(link.errors).toEqual(["ConnectionError"]);
    link.down = false;
    expect(await ask()).toMatchObject({ status: 200, body: { name: "Homo_sapiens" } });
  });

  test("a request that runs out of time gets 503", async () => {
    const { ask } = await startBehindProxy({ timeoutMs: 200 });
    expect(await ask()).toMatchObject({
      status: 503,
      body: { message: expect.stringContaining("limit of 0.2 seconds") },
    });
  });

  test("the query of a client that leaves is given up", async () => {
    const { link, ask } = await startBehindProxy();
    const controller = new AbortController();
    const asked = ask({ signal: controller.signal }).catch((error) => error.name);
    await expect.poll(() => link.attempts, { timeout: 60_000, interval: 5 }).toBeGreaterThan(0);
    controller.abort();
    expect(await asked).toBe("AbortError");
    const attempts = link.attempts;
    // Had it gone on, it would have lost patience, and been reported, before this later one does.
    expect((await startBehindProxy().then((other) => other.ask())).status).toBe(503);
    expect(link.attempts).toBeLessThanOrEqual(attempts + 1);
    expect(link.errors).toEqual([]);
  });
});
