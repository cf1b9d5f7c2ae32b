import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** Bundles the viewer with all that it needs, so that it works offline. An import from Node fails here. */
export async function buildViewer() {
  const { metafile } = await build({
    entryPoints: {
      viewer: "src/web/main.tsx",
      styles: "src/web/styles/index.css",
      index: "src/web/index.html",
      icon: "src/web/icon.svg",
    },
    loader: { ".html": "copy", ".svg": "copy" },
    external: ["*.ttf"],
    outdir: "dist/web",
    bundle: true,
    minify: true,
    metafile: true,
    format: "esm",
    target: "es2023",
    logLevel: "warning",
  });
  const packages = new Set(
    Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const licences = [...packages].sort().flatMap((folder) =>
    readdirSync(folder)
      .filter((file) => /^licen[cs]e/i.test(file))
      .map(
        (file) => `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`,
      ),
  );
  writeFileSync("dist/web/LICENSES.txt", licences.join("\n\n"));
}
