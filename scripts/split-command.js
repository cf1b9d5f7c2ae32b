// Cuts the command into scripts, so that a run loads only the code that it reaches.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { build, transform } from "esbuild";

/** Most runs reach these in turn. The chunks that each adds make one script, since every script has its cost. */
const USUAL_PATH = ["src/cli/main.ts", "src/cli/question-command.ts", "src/open-store.ts"];

const FOR_NODE = {
  platform: "node",
  target: "node20",
  // Names stay, for the stack traces of --verbose.
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: "warning",
};

export const AS_COMMONJS = {
  ...FOR_NODE,
  format: "cjs",
  lineLimit: 200,
  supported: { "dynamic-import": false },
};

/**
 * A list of scripts, each as its chunks by name. esbuild splits only ES modules, for which Node 20 keeps no
 * bytecode, so each chunk is then made CommonJS.
 */
export async function splitCommand(external) {
  const { outputFiles, metafile } = await build({
    ...FOR_NODE,
    entryPoints: [USUAL_PATH[0]],
    external,
    define: { "import.meta.url": "__bundleUrl" },
    bundle: true,
    splitting: true,
    format: "esm",
    outdir: "dist/bin",
    write: false,
    metafile: true,
  });
  const changing = Object.keys(metafile.inputs).find((path) =>
    /^export let /m.test(readFileSync(path, "utf8")),
  );
  if (changing) throw new Error(`${changing} exports a let, whose changes other chunks would not see.`);
  const texts = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  const scripts = [];
  for (const paths of groupChunks(metafile.outputs)) {
    const chunks = {};
    for (const name of paths.map((path) => basename(path)))
      chunks[`./${name}`] = (await transform(linkedByValue(texts.get(name)), AS_COMMONJS)).code;
    scripts.push(chunks);
  }
  return scripts;
}

function groupChunks(outputs) {
  const left = new Set(Object.keys(outputs));
  const take = (path) => {
    if (!left.delete(path)) return [];
    const imported = outputs[path].imports.filter(({ kind }) => kind === "import-statement");
    return [path, ...imported.flatMap((other) => take(other.path))];
  };
  const usual = USUAL_PATH.map((source) =>
    take([...left].find((path) => outputs[path].entryPoint === source)),
  );
  return [...usual, ...Array.from(left, (path) => [path])];
}

/**
 * esbuild would put a getter behind every name that chunks share, which slows the loops that call across them.
 * Copying the values is sound because chunks import each other in no cycle, and no module exports a `let`.
 */
function linkedByValue(chunk) {
  const imported = (names) => names.replaceAll(" as ", ":");
  const exported = (names) => names.replace(/([\w$]+) as ([\w$]+)/g, "$2:$1");
  return chunk
    .replace(
      /(?<=^|;)import\{([\w$, ]+)\}from("\.\/chunk-\w+\.js")/g,
      (_, names, path) => `var{${imported(names)}}=require(${path})`,
    )
    .replace(
      /export\{([\w$, ]+)\};\n$/,
      (_, names) => `module.exports={__esModule:true,${exported(names)}};`,
    );
}
