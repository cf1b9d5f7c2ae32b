import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { describeIf } from "./files.js";

const CHROMIUM = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

export function describeWithChromium(title, body) {
  describeIf(CHROMIUM !== undefined, "chromium on the PATH", title, body);
}

/** The machine's own Chromium, kept from calling home. */
export function launchChromium() {
  const off = ["gpu", "quic", "background-networking", "component-update", "sync"];
  return chromium.launch({
    executablePath: CHROMIUM,
    args: ["--no-first-run", ...off.map((part) => `--disable-${part}`)],
  });
}
