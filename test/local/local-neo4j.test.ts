import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sizeMemory } from "../../src/local/config.js";
import { layoutFor } from "../../src/local/layout.js";
import { commandLineOf, isRunning } from "../../src/processes.js";
import { Connection } from "../../src/store/neo4j/connection.js";
import { hasMemoryToSpare } from "../../src/store/writes/server-memory.js";
import { commandJson, runCommand, sharedStoreEnv } from "../support/command.js";
import { describeIf, useFolder } from "../support/files.js";
import { useOwnServer } from "../support/own-server.js";
import { rawCypher } from "../support/store.js";

const files = useFolder();
const GIB = 1024 ** 3;

async function listen(handler = () => {}) {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { port: server.address().port, close: () => server.close() };
}

test("memory is sized from the machine, unless a setting says otherwise", () => {
  expect(sizeMemory("", 3 * GIB)).toEqual({ heapMiB: 614, pageCacheMiB: 410 });
  expect(sizeMemory("", 48 * GIB)).toEqual({ heapMiB: 4096, pageCacheMiB: 12_288 });
  expect(sizeMemory("1g", 48 * GIB)).toEqual({ heapMiB: 614, pageCacheMiB: 410 });
  expect(() => sizeMemory("lots", GIB)).toThrow("PHYLOSTORE_MEMORY");
});

describe("without the tools", () => {
  const says = (text) => `#!/bin/sh\necho '${text}' >&2\n`;
  const java17 = says('openjdk version "17.0.2" 2022-01-18');

  test.each([
    ["no Java", {}, /needs Java 17 or later, and no Java was found\. Install/],
    ["an old Java", { java: says('java version "1.8.0_292"') }, /the one found is Java 8/],
    ["no Maven", { java: java17 }, /needs Maven 3.6 or later, and no mvn was found/],
    ["an old Maven", { java: java17, mvn: says("Apache Maven 3.0.5") }, /the one found is Maven 3.0/],
    [
      "no network",
      { java: java17, mvn: `${says("Apache Maven 3.9.0")}[ "$2" = -v ]` },
      /Maven could not fetch Neo4j/,
    ],
  ])("%s is exit 3, with what to do", async (name, tools, message) => {
    for (const [tool, script] of Object.entries(tools))
      chmodSync(files.write(`${name}/${tool}`, script), 0o755);
    const folder = files.path(name);
    const env = {
      PATH: folder,
      JAVA_HOME: "",
      PHYLOSTORE_NEO4J_VERSION: "",
      PHYLOSTORE_HOME: `${folder}/home`,
      PHYLOSTORE_CACHE: `${folder}/cache`,
    };
    expect(await runCommand(["list"], { env })).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(message),
    });
  });
});

describe("one server's life", () => {
  // Its home, like this cache, has spaces in its path.
  const { neo4j, home, address } = useOwnServer({ start: false });
  const env = { PHYLOSTORE_HOME: home, PHYLOSTORE_CACHE: files.path("jar cache"), PHYLOSTORE_MEMORY: "512m" };
  const layout = layoutFor(home);
  const installation = join(env.PHYLOSTORE_CACHE, `neo4j-${layout.version}`);
  const tree = files.write("t.nwk", "((A,B)x,C);");

  test("status and stop do not start it", async () => {
    expect(await commandJson(["db", "status"], { env })).toMatchObject({
      running: false,
      pid: null,
      home: layout.home,
    });
    expect(await runCommand(["db", "stop"], { env })).toMatchObject({
      status: 0,
      stdout: "Neo4j was not running.\n",
    });
  });

  test("commands that race, over an interrupted install and a stale pid file, get one server", async () => {
    mkdirSync(join(installation, "download-interrupted/lib"), { recursive: true });
    files.write(`jar cache/neo4j-${layout.version}/lib/half.jar`, "half");
    const stranger = spawn(process.execPath, ["-e", "setTimeout(() => {}, 600000)"]);
    const taken = await listen();
    writeFileSync(
      layout.stateFile,
      JSON.stringify({ pid: stranger.pid, port: taken.port, version: layout.version, ready: true }),
    );
    try {
      const results = await Promise.all(
        ["a", "b"].map((name) => runCommand(["import", tree, "--name", name], { env })),
      );
      expect(results).toMatchObject([{ status: 0 }, { status: 0 }]);
      const said = results.map(({ stderr }) => stderr).join("");
      expect(said.match(/Installing Neo4j|Starting Neo4j|phylostore db stop/g)).toEqual([
        "Installing Neo4j",
        "Starting Neo4j",
        "phylostore db stop",
      ]);
      expect(isRunning(stranger.pid)).toBe(true);
      expect(neo4j.status().uri).not.toContain(`:${taken.port}`);
    } finally {
      stranger.kill();
      taken.close();
    }
    expect(existsSync(join(installation, "download-interrupted"))).toBe(false);
    expect(await commandJson(["list"], { env })).toMatchObject([{ name: "a" }, { name: "b" }]);
    expect(await commandJson(["db", "status"], { env })).toMatchObject({
      running: true,
      version: layout.version,
      pid: neo4j.status().pid,
    });
  });

  describeIf(existsSync("/proc/net/tcp"), "Linux", "its sockets", () => {
    test("it listens on one loopback port, and on nothing else", () => {
      const { pid, uri } = neo4j.status();
      const own = readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
        try {
          return /socket:\[(\d+)/.exec(readlinkSync(`/proc/${pid}/fd/${fd}`))?.[1] ?? [];
        } catch {
          return [];
        }
      });
      const sockets = ["tcp", "tcp6", "udp", "udp6"]
        .filter((table) => existsSync(`/proc/net/${table}`))
        .flatMap((table) => readFileSync(`/proc/net/${table}`, "utf8").split("\n"))
        .map((line) => line.trim().split(/\s+/))
        .filter((fields) => own.includes(fields[9]));
      const port = Number(new URL(uri).port).toString(16).toUpperCase().padStart(4, "0");
      expect(sockets).not.toEqual([]);
      for (const [, local] of sockets) expect(local).toMatch(new RegExp(`0100007F:${port}$`));
    });
  });

  test("it reports to no one", async () => {
    const settings = await rawCypher(
      "SHOW SETTINGS YIELD name, value WHERE name =~ '.*(usage_report|telemetry|fleet_.*)\\\\.enabled'",
      {},
      address(),
    );
    expect(settings).toContainEqual({ name: "dbms.usage_report.enabled", value: "false" });
    expect(settings.filter(({ value }) => value !== "false")).toEqual([]);
  });

  test("its password is needed, and stands in one private file only", async () => {
    const password = neo4j.password();
    expect(statSync(layout.passwordFile).mode & 0o077).toBe(0);
    expect(commandLineOf(neo4j.status().pid)).not.toContain(password);
    const holders = execFileSync("grep", ["-rlF", "-f", layout.passwordFile, home], { encoding: "utf8" });
    expect(holders.trim()).toBe(join(home, "password"));
    expect(await runCommand(["list"], { env: { NEO4J_URI: address().uri } })).toMatchObject({ status: 3 });
  });

  test("no client can make it read a file or a URL", async () => {
    let requests = 0;
    const site = await listen((_, response) => response.end(`${++requests}\n`));
    for (const url of [`file://${encodeURI(tree)}`, `http://127.0.0.1:${site.port}/`]) {
      await expect(rawCypher("LOAD CSV FROM $url AS row RETURN row", { url }, address())).rejects.toThrow(
        /Cannot load|blocked|not allowed/i,
      );
    }
    site.close();
    expect(requests).toBe(0);
  });

  test("its 512 MB are found to be too few for a third batch at a time", async () => {
    const connection = Connection.to({ ...address(), database: "neo4j", local: true });
    expect(await hasMemoryToSpare(connection)).toBe(false);
    await connection.close();
  });

  test("wide annotations fit its 512 MB", async () => {
    const tips = Array.from(
      { length: 60 },
      (_, index) => `t${index}[&sequence="${"ACGT".repeat(1_000_000)}"]`,
    );
    const wide = files.write("wide.nwk", `(${tips.join(",")});`);
    expect(await runCommand(["import", wide], { env })).toMatchObject({ status: 0 });
    expect((await commandJson(["node", "wide", "t59"], { env })).annotations.sequence).toHaveLength(
      4_000_000,
    );
    for (const args of [
      ["traverse", "wide"],
      ["db", "verify", "wide"],
      ["delete", "wide", "--yes"],
    ]) {
      expect(await runCommand(args, { env })).toMatchObject({ status: 0, stderr: "" });
    }
  });

  test("a disk that is nearly full refuses new trees, and still lets old ones go", async () => {
    const full = { ...env, PHYLOSTORE_DISK_RESERVE: "9999999g" };
    const refused = await runCommand(["import", tree, "--name", "a", "--replace"], { env: full });
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("The disk is full") });
    expect(await runCommand(["delete", "b", "--yes"], { env: full })).toMatchObject({ status: 0 });
  });

  test("it stops, and a port that was asked for and is taken is an error", async () => {
    const { pid } = neo4j.status();
    expect(await runCommand(["db", "stop"], { env })).toMatchObject({
      status: 0,
      stdout: "Stopped Neo4j.\n",
    });
    expect(isRunning(pid)).toBe(false);
    const taken = await listen();
    const result = await runCommand(["db", "start"], {
      env: { ...env, PHYLOSTORE_PORT: String(taken.port) },
    });
    taken.close();
    expect(result).toMatchObject({
      status: 3,
      stderr: expect.stringContaining(`Port ${taken.port} is in use`),
    });
  });

  test("it comes back with its trees after its password is lost, and serves TLS if it is told to", async () => {
    rmSync(layout.passwordFile);
    const certificates = join(layout.serverHome, "certificates/bolt");
    mkdirSync(certificates, { recursive: true });
    const request =
      "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1";
    execFileSync("openssl", [...request.split(" "), "-keyout", "private.key", "-out", "public.crt"], {
      cwd: certificates,
      stdio: "ignore",
    });
    const settings = [
      "server.bolt.tls_level=OPTIONAL",
      "dbms.ssl.policy.bolt.enabled=true",
      "dbms.ssl.policy.bolt.base_directory=certificates/bolt",
    ];
    writeFileSync(join(home, "neo4j.conf"), settings.join("\n"));
    expect(await commandJson(["list"], { env })).toMatchObject([{ name: "a" }]);

    const over = (scheme) => sharedStoreEnv({ ...address(), uri: address().uri.replace("bolt", scheme) });
    expect(await commandJson(["mrca", "a", "A", "B"], { env: over("neo4j+ssc") })).toMatchObject({
      name: "x",
    });
    expect(await runCommand(["list"], { env: over("neo4j+s") })).toMatchObject({ status: 3 });
    const trusting = { ...over("neo4j+s"), NODE_EXTRA_CA_CERTS: join(certificates, "public.crt") };
    expect(await commandJson(["list"], { env: trusting })).toMatchObject([{ name: "a" }]);
  });
});
