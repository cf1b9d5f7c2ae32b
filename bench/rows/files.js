import { MOSSES, plants, someTips, treeFile } from "../support/data.js";
import { COMMAND, race } from "../support/measure.js";
import { PYTHON, peersFor } from "../support/peers.js";
import { atLeast, requireAgreement, show } from "../support/report.js";

const MILLION = 1_000_000;

export const FILES = {
  "file-mrca": {
    title: "mrca of two tips in a file of 1,000,000 tips, against loading it alone",
    async run() {
      const file = treeFile(MILLION);
      const { CompactTree } = peersFor("load", file);
      const ours = [...COMMAND, "mrca", file, ...someTips(2, MILLION), "--json"];
      const { mine, fastest } = await race(ours, { CompactTree }, { warmUps: 1 });
      requireAgreement(2 * MILLION - 1, { CompactTree: Number(fastest.answer) });
      show(mine, fastest);
      atLeast("times as fast", fastest.ms / mine.ms, 1);
    },
  },

  "file-clade": {
    title: "clade, in a file of 10,128 gene trees",
    needsCorpus: true,
    async run() {
      const ours = [...COMMAND, "clade", ...MOSSES, "--in", plants(), "--unrooted", "--json"];
      const peers = { TreeSwift: [PYTHON, "bench/peers/clade.py", plants(), ...MOSSES] };
      const { mine, fastest } = await race(ours, peers, { runs: 3, warmUps: 1 });
      requireAgreement(JSON.parse(mine.answer).supported, { TreeSwift: Number(fastest.answer) });
      show(mine, fastest);
      atLeast("times as fast", fastest.ms / mine.ms, 5);
    },
  },
};
