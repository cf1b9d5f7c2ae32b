import { spawn } from "node:child_process";
import { once } from "node:events";
import { mrca } from "../../dist/lib/index.js";
import { CORPUS, seededRandom, treeFile } from "../support/data.js";
import { COMMAND, inTurns, summarize, timeCall } from "../support/measure.js";
import { atMost, note, requireAgreement, show } from "../support/report.js";

const CLIENTS = 32;
const LOAD_MS = 20_000;
const LARGEST = `${CORPUS}/reference/sarscov2_usher_public_2021-03-18.nwk.gz`;

async function whileServing(work) {
  const child = spawn(COMMAND[0], [...COMMAND.slice(1), "serve", "--port", "0"], {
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
async function firstView(ask, tree) {
  for (const path of ["/", "/styles.css", "/viewer.js"]) await ask(path);
  await ask("/viewer/view", { tree });
  await ask("/api/v1/collections", {});
  await ask("/api/v1/mrca", { tree, taxa: ["@0"] });
}

export const SERVING = {
  view: {
    title: "The viewer's first view, of 364,443 tips and of 100",
    needsCorpus: true,
    async run(server) {
      const trees = [await server.stored("sars", LARGEST), await server.stored("tips-100", treeFile(100))];
      await whileServing(async (ask) => {
        const ways = {
          "all its requests": (tree) => firstView(ask, tree),
          "the view alone": (tree) => ask("/viewer/view", { tree }),
        };
        for (const [way, request] of Object.entries(ways)) {
          const contenders = trees.map((tree) => [`${tree}, ${way}`, () => timeCall(() => request(tree))]);
          const [large, small] = await inTurns(Object.fromEntries(contenders), { runs: 51, warmUps: 50 });
          show(large, small);
          atMost(`${way}, times as long`, large.ms / small.ms, 2);
        }
      });
    },
  },

  clients: {
    title: `${CLIENTS} clients asking for MRCAs over HTTP for ${LOAD_MS / 1000} seconds`,
    async run(server) {
      const name = await server.storedTree(100_000);
      const tree = await server.store.trees.get(name);
      const random = seededRandom(5);
      const samples = [];
      await whileServing((ask) => {
        const end = Date.now() + LOAD_MS;
        const client = async () => {
          while (Date.now() < end) {
            const taxa = [0, 1].map(() => `t${Math.floor(random() * tree.tipCount())}`);
            const sample = await timeCall(() => ask("/api/v1/mrca", { tree: name, taxa }));
            samples.push({ ms: sample.ms, taxa, id: sample.answer.id });
          }
        };
        return Promise.all(Array.from({ length: CLIENTS }, client));
      });
      for (const { taxa, id } of samples)
        requireAgreement(mrca(tree, taxa), { [`The server, for ${taxa},`]: id });
      show(summarize("one request", samples));
      note("answers a second, all correct and none an error", (1000 * samples.length) / LOAD_MS);
    },
  },
};
