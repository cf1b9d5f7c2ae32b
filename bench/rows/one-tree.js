import { parseNewick, summarizeTree, tips } from "../../dist/lib/index.js";
import { namesFile, seededRandom, someTips, treeFile } from "../support/data.js";
import { COMMAND, inTurns, race, timeCall, timeCommand, timeProcess } from "../support/measure.js";
import { peersFor } from "../support/peers.js";
import { answersOf, atLeast, atMost, note, requireAgreement, show } from "../support/report.js";

const MILLION = 1_000_000;

/** What two writings of one tree share, whatever their order and rounding. */
function essence(newick) {
  const tree = parseNewick(newick);
  const depths = [...tips(tree)].reduce((sum, id) => sum + tree.depth(id), 0);
  return { tips: tree.tipCount(), depths, length: summarizeTree(tree).length.toPrecision(6) };
}

async function raceMrca(server, size) {
  const names = namesFile(2, size);
  const ours = [...COMMAND, "mrca", await server.storedTree(size), ...someTips(2, size), "--json"];
  const result = await race(ours, peersFor("mrca", treeFile(size), names));
  requireAgreement(JSON.parse(result.mine.answer).depth, answersOf(result.theirs, Number));
  show(result.mine, ...result.theirs);
  return result;
}

async function raceNewick(args, peers, target) {
  const { mine, theirs, fastest } = await race([...COMMAND, ...args], peers);
  requireAgreement(essence(mine.answer), answersOf(theirs, essence));
  show(mine, ...theirs);
  atLeast(`times as fast as ${fastest.name}`, fastest.ms / mine.ms, target);
}

export const ONE_TREE = {
  help: {
    title: "--help, against a Node that does nothing",
    async run() {
      const contenders = {
        "--help": () => timeCommand("--help"),
        "node -e 0": () => timeProcess([process.execPath, "-e", "0"]),
      };
      const [help, node] = await inTurns(contenders, { runs: 31, warmUps: 2 });
      show(help, node);
      atMost("times as long", help.ms / node.ms, 1.6);
    },
  },

  parse: {
    title: "Parsing Newick, 1,000,000 tips",
    async run() {
      const { CompactTree } = peersFor("load", treeFile(MILLION));
      const ours = [process.execPath, "bench/support/parse.js", treeFile(MILLION)];
      const { mine, fastest } = await race(ours, { CompactTree }, { warmUps: 1 });
      requireAgreement(2 * MILLION - 1, answersOf([mine, fastest], Number));
      show(mine, fastest);
      atLeast("times as fast", fastest.ms / mine.ms, 1);
    },
  },

  mrca: {
    title: "mrca of two tips, 1,000,000 tips",
    async run(server) {
      const { mine, fastest } = await raceMrca(server, MILLION);
      atLeast(`times as fast as ${fastest.name}`, fastest.ms / mine.ms, 8);
      await server.storedTree(10_000);
      const on = (size) => () => timeCommand("mrca", `tips-${size}`, ...someTips(2, size));
      const [large, small] = await inTurns(
        { "1,000,000 tips": on(MILLION), "10,000 tips": on(10_000) },
        { runs: 15 },
      );
      show(large, small);
      atMost("times as long as on 10,000 tips", large.ms / small.ms, 1.3);
    },
  },

  "small-trees": {
    title: "mrca on smaller trees, where reading the file may be quicker",
    async run(server) {
      for (const size of [10_000, 100_000]) {
        const { mine, fastest } = await raceMrca(server, size);
        note(
          `times as fast as ${fastest.name} on ${size.toLocaleString("en-US")} tips`,
          fastest.ms / mine.ms,
        );
      }
    },
  },

  induce: {
    title: "induce on 1,000 of 1,000,000 tips",
    async run(server) {
      const names = namesFile(1000, MILLION);
      const args = ["induce", await server.storedTree(MILLION), "--names-file", names];
      await raceNewick(args, peersFor("induce", treeFile(MILLION), names), 8);
    },
  },

  export: {
    title: "export of 1,000,000 tips as Newick",
    async run(server) {
      await raceNewick(
        ["export", await server.storedTree(MILLION)],
        peersFor("export", treeFile(MILLION)),
        1,
      );
    },
  },

  library: {
    title: "MRCA through the library, 1,000,000 tips",
    async run(server) {
      const name = await server.storedTree(MILLION);
      const { nodes } = server.store;
      const random = seededRandom(3);
      const pairs = Array.from({ length: 10_000 }, () => someTips(2, MILLION, random));
      const single = {
        "one MRCA": (run) => timeCall(() => nodes.mrca(name, pairs[run])),
        "RETURN 1": () => timeCall(() => server.cypher("RETURN 1")),
      };
      const [mrca, trivial] = await inTurns(single, { runs: 3000, warmUps: 7000 });
      show(mrca, trivial);
      atMost("times as long as RETURN 1", mrca.ms / trivial.ms, 1.5);

      const oneByOne = async () => {
        const found = [];
        for (const pair of pairs) found.push(await nodes.mrca(name, pair));
        return found;
      };
      const many = {
        "10,000 pairs in one call": () => timeCall(() => nodes.mrcas(name, pairs)),
        "10,000 pairs one by one": () => timeCall(oneByOne),
      };
      const [batch, apart] = await inTurns(many, { runs: 3, warmUps: 1 });
      requireAgreement(apart.answer, { "The batch": batch.answer });
      show(batch, apart);
      atLeast("times as fast in one call", apart.ms / batch.ms, 10);
    },
  },
};
