// Builds dist/lib, the typed library, dist/bin, the command, and dist/web, the viewer.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildViewer } from "./build-viewer.js";
import { enterProject, fingerprint, SOURCES } from "./project.js";

enterProject();
rmSync("dist", { recursive: true, force: true });
execFileSync(
  process.execPath,
  ["node_modules/typescript/bin/tsc", "--project", "scripts/tsconfig.library.json"],
  { stdio: "inherit" },
);

// Only what nearly every command needs is bundled. The other packages are loaded by the commands that use them.
const BUNDLED = ["commander", "env-paths", "fastest-levenshtein", "neo4j-driver"];
const dependencies = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);

// One file starts far sooner than hundreds, and splitting keeps each command from loading the others' code.
await build({
  entryPoints: { phylostore: "src/cli/main.ts" },
  outdir: "dist/bin",
  bundle: true,
  splitting: true,
  external: dependencies.filter((name) => !BUNDLED.includes(name)),
  format: "esm",
  platform: "node",
  target: "node20",
  logLevel: "warning",
  banner: {
    js: '#!/usr/bin/env node\nimport { createRequire as __createRequire } from "node:module";\nconst require = __createRequire(import.meta.url);',
  },
});
chmodSync("dist/bin/phylostore.js", 0o755);
await buildViewer();
writeFileSync("dist/fingerprint", fingerprint(SOURCES));
