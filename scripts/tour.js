// What `npm start` shows: the examples imported, and a few questions answered.
import { spawnSync } from "node:child_process";
import { enterProject } from "./project.js";

// Names of its own keep the tour from replacing a collection of the user's.
const TOUR = [
  ["Store a dated tree of mammals.", "import examples/mammals.nwk --name example-mammals --replace"],
  ["Where do humans and mice meet?", "mrca example-mammals Homo_sapiens Mus_musculus"],
  ["Take out the primates.", "subtree example-mammals Primates"],
  ["What is closest to the cow?", "nearest example-mammals Bos_taurus --count 3"],
  ["Store 50 simulated gene trees.", "import examples/genes.nwk --name example-genes --replace"],
  ["Do they put humans with chimpanzees?", "clade --tips-of example-mammals:Hominini --in example-genes"],
  ["Draw the tree, folded to its named clades.", "draw example-mammals --max-tips 12"],
];

enterProject();
for (const [purpose, line] of TOUR) {
  console.log(`\n# ${purpose}\n$ phylostore ${line}`);
  const { status } = spawnSync(process.execPath, ["dist/bin/phylostore.js", ...line.split(" ")], {
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
}
console.log(`
Now try your own trees. "npx phylostore --help" lists the commands, and "npm link" puts phylostore on your PATH.
"npx phylostore db stop" stops Neo4j.`);
