#!/usr/bin/env node
// Starts the command from the chunks in its bundles, with the bytecode that the build left beside them.
const { existsSync, openSync, readSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");
const { nodeIdentity } = require("./node-identity.cjs");

// V8 checks only its own version, which releases of Node share, and then crashes on bytecode from another of them.
const bytecodeFits = nodeIdentity() === BUILT_WITH_NODE;
const places = JSON.parse(PLACES);
const url = pathToFileURL(__filename).href;
const chunks = new Map();
const loaded = new Map();
/** They stay open, so that a server goes on with its own code when another build takes their place. */
const files = new Map();

/** Undefined if there is no such file. */
function readPart(name, position, length) {
  if (!files.has(name)) {
    const path = join(__dirname, name);
    files.set(name, existsSync(path) ? openSync(path) : null);
  }
  if (files.get(name) === null) return undefined;
  const part = Buffer.allocUnsafe(length);
  for (let read = 0; read < length; ) {
    const more = readSync(files.get(name), part, read, length - read, position + read);
    if (more === 0) throw new Error(`${join(__dirname, name)} is cut short. Install phylostore again.`);
    read += more;
  }
  return part;
}

function runScript([bundle, textAt, textLength, bytecodeAt, bytecodeLength]) {
  const text = readPart(`${bundle}.bundle`, textAt, textLength).toString("latin1");
  const cachedData = bytecodeFits
    ? readPart(`${bundle}.bundle.bytecode`, bytecodeAt, bytecodeLength)
    : undefined;
  return new Script(text, { filename: `${bundle}.bundle`, cachedData }).runInThisContext();
}

function load(name) {
  if (loaded.has(name)) return loaded.get(name).exports;
  if (!Object.hasOwn(places, name)) return require(name);
  if (!chunks.has(name)) for (const entry of Object.entries(runScript(places[name]))) chunks.set(...entry);
  const module = { exports: {} };
  loaded.set(name, module);
  chunks.get(name)(module, module.exports, load, url);
  return module.exports;
}

load("./main.js");
