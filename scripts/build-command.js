// Builds dist/bin. A question takes Neo4j a few milliseconds, so the command's time is mostly its start.
import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";
import { nodeIdentity } from "./node-identity.cjs";
import { withLargerWrites } from "./private-parts.js";
import { AS_COMMONJS, splitCommand } from "./split-command.js";

/** Packages that are large, or that read files of their own. The commands that use them load them as they are. */
const UNBUNDLED = [
  "@fastify/swagger",
  "@resvg/resvg-wasm",
  "cli-progress",
  "csv-parse",
  "fastify",
  "iconv-lite",
  "pdfkit",
  "proper-lockfile",
  "re2js",
  "read-excel-file",
  "saxes",
  "svg-to-pdfkit",
  "tar-stream",
];

/** The driver loads RxJS for its reactive sessions, which we never open. */
const withoutRxjs = {
  name: "without-rxjs",
  setup(bundler) {
    bundler.onResolve({ filter: /^rxjs/ }, ({ path }) => ({ path, namespace: "empty" }));
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "module.exports = {};" }));
  },
};

/** Packages with a bundle of their own, so that only the commands that use them read it, and the plugins for each. */
const APART = {
  "neo4j-driver": [withoutRxjs, withLargerWrites],
  typebox: [],
  "http-proxy-agent": [],
  "https-proxy-agent": [],
};

async function wholePackage(name, plugins) {
  const { outputFiles } = await build({
    ...AS_COMMONJS,
    entryPoints: [name],
    bundle: true,
    write: false,
    plugins,
  });
  return [{ [name]: outputFiles[0].text }];
}

function compile(text) {
  // Without this, V8 would keep bytecode for the outermost function alone.
  setFlagsFromString("--no-lazy");
  const script = new Script(text);
  setFlagsFromString("--lazy");
  return script.createCachedData();
}

/**
 * Writes scripts that give launcher.cjs a function for each of their chunks, and tells where each chunk is. They share
 * one file, and their bytecode another, since opening many is slow on a network file system.
 */
function writeBundle(bundle, scripts) {
  const [texts, bytecodes, places] = [[], [], {}];
  let [textAt, bytecodeAt] = [0, 0];
  for (const chunks of scripts) {
    const functions = Object.entries(chunks).map(
      ([name, code]) =>
        `"${name}": function (module, exports, require, __bundleUrl) { "use strict"; ${code}}`,
    );
    // esbuild escapes strings, but not regular expressions. The launcher reads ASCII, which is quickest.
    const text = `({${functions}})\n`.replace(
      /[\u0080-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    const bytecode = compile(text);
    texts.push(text);
    bytecodes.push(bytecode);
    for (const name of Object.keys(chunks))
      places[name] = [bundle, textAt, text.length, bytecodeAt, bytecode.length];
    textAt += text.length;
    bytecodeAt += bytecode.length;
  }
  writeFileSync(`dist/bin/${bundle}.bundle`, texts.join(""));
  writeFileSync(`dist/bin/${bundle}.bundle.bytecode`, Buffer.concat(bytecodes));
  return places;
}

export async function buildCommand() {
  mkdirSync("dist/bin", { recursive: true });
  const places = writeBundle("command", await splitCommand([...UNBUNDLED, ...Object.keys(APART)]));
  for (const [name, plugins] of Object.entries(APART))
    Object.assign(places, writeBundle(name, await wholePackage(name, plugins)));
  // Node starts a CommonJS file sooner than a module.
  writeFileSync("dist/bin/package.json", '{ "type": "commonjs" }\n');
  await build({
    entryPoints: ["scripts/launcher.cjs"],
    outfile: "dist/bin/phylostore.js",
    bundle: true,
    platform: "node",
    define: {
      BUILT_WITH_NODE: JSON.stringify(nodeIdentity()),
      PLACES: JSON.stringify(JSON.stringify(places)),
    },
    logLevel: "warning",
  });
  chmodSync("dist/bin/phylostore.js", 0o755);
}
