import { spawn } from "node:child_process";
import { once } from "node:events";
import { COMMAND } from "./measure.js";

export async function whileServing(work, command = COMMAND) {
  const child = spawn(command[0], [...command.slice(1), "serve", "--port", "0"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    const url = String(await once(child.stdout, "data")).trim();
    await work(async (path, body) => {
      const request = body && {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      };
      const response = await fetch(url + path, request);
      if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
      return body ? response.json() : response.text();
    });
  } finally {
    child.kill();
  }
}

/** The requests that the viewer makes before it shows a tree. */
export async function firstView(ask, tree) {
  for (const path of ["/", "/styles.css", "/viewer.js"]) await ask(path);
  await ask("/viewer/view", { tree });
  await ask("/api/v1/collections", {});
  await ask("/api/v1/mrca", { tree, taxa: ["@0"] });
}
