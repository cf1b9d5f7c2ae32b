import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { mrca } from "../../dist/lib/index.js";
import { Connection } from "../../dist/lib/store/neo4j/connection.js";
import { askTree } from "../../dist/lib/store/trees/snapshot.js";
import { StoredSource, storedView } from "../../dist/lib/store/views/stored-source.js";
import { composeView } from "../../dist/lib/view/compose.js";
import { CORPUS, GREENGENES, seededRandom, treeFile } from "../support/data.js";
import { inTurns, summarize, timeCall, timeCommand } from "../support/measure.js";
import { atMost, note, requireAgreement, show } from "../support/report.js";
import { firstView, whileServing } from "../support/serving.js";

const CLIENTS = 32;
const LOAD_MS = 20_000;
const LARGEST = `${CORPUS}/reference/sarscov2_usher_public_2021-03-18.nwk.gz`;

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

  wedges: {
    title: "The first view of 1,000,000 tips, with exact wedges and without",
    async run(server) {
      const name = await server.storedTree(1_000_000);
      const { local } = server;
      const address = {
        uri: local.status().uri,
        username: "neo4j",
        password: local.password(),
        database: "neo4j",
      };
      const connection = Connection.to(address);
      // A store remembers the wedges that it has measured, for as long as it remembers the tree.
      const [kept, forgetful] = [0, 1].map(() => ({
        connection,
        located: new Map(),
        notify() {},
        report() {},
      }));
      const timeView = (context, view) => timeCall(() => askTree(context, name, view));
      const exact = (snapshot) => storedView(snapshot, {});
      const unmeasured = (snapshot) =>
        composeView(Object.assign(new StoredSource(snapshot, {}), { complete: (nodes) => nodes }), {});
      try {
        const [baseline, again, first] = await inTurns(
          {
            "its rows, without depths": () => timeView(kept, unmeasured),
            "with exact depths": () => timeView(kept, exact),
            "with exact depths, the first time that a server is asked"() {
              forgetful.located.clear();
              return timeView(forgetful, exact);
            },
          },
          { runs: 51, warmUps: 50 },
        );
        const depths = again.answer.nodes.map(({ fold, distance }) => fold?.reach ?? distance);
        requireAgreement((await server.store.trees.info(name)).height, {
          "The deepest wedge": Math.max(...depths),
        });
        show(baseline, again, first);
        atMost("times as long", again.ms / baseline.ms, 1.5);
        note("the first time, times as long", first.ms / baseline.ms);
      } finally {
        await connection.close();
      }
    },
  },

  "fold-by": {
    title: "Greengenes folded by phylum, against coloured by it",
    needsCorpus: true,
    async run(server) {
      const tree = await server.stored("greengenes-phyla", GREENGENES);
      const table = gunzipSync(
        readFileSync(`${CORPUS}/tables/greengenes_13_8_97_taxonomy.tsv.gz`),
      ).toString();
      const phyla = Array.from(table.matchAll(/^(\d+)\t.*?p__([^;]+)/gm), ([, tip, phylum]) => [tip, phylum]);
      await server.store.annotations.set(tree, { name: "phylum", type: "string" }, phyla);
      const compare = async (way, time, turns) => {
        const contenders = ["foldBy", "colorBy"].map((option) => [`${way}, ${option}`, () => time(option)]);
        const [folded, colored] = await inTurns(Object.fromEntries(contenders), turns);
        show(folded, colored);
        atMost(`${way}, times as long`, folded.ms / colored.ms, 2);
      };
      const flags = { foldBy: "--fold-by", colorBy: "--color-by" };
      await compare("draw", (option) => timeCommand("draw", tree, flags[option], "phylum", "-o", "-"), {
        runs: 5,
        warmUps: 1,
      });
      await whileServing((ask) =>
        compare("the viewer", (option) => timeCall(() => ask("/viewer/view", { tree, [option]: "phylum" })), {
          runs: 21,
          warmUps: 10,
        }),
      );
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
