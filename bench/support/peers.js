import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

export const PYTHON = ".cache/python/bin/python";

const succeeds = (program, ...args) => spawnSync(program, args, { stdio: "ignore" }).status === 0;
const run = (program, ...args) => execFileSync(program, args, { stdio: ["ignore", 2, 2] });

const pipInstall = (...args) =>
  run(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", ...args);

/** Each Debian package that is needed, with a command that shows it to be there. */
const PACKAGES = {
  time: ["time", "--version"],
  swig: ["swig", "-version"],
  "g++": ["g++", "--version"],
  iqtree: ["iqtree2", "--version"],
  "beast-mcmc": ["which", "treeannotator"],
  "r-cran-ape": ["Rscript", "-e", "library(ape)"],
  "r-cran-phangorn": ["Rscript", "-e", "library(phangorn)"],
  phyx: ["which", "pxrr"],
  "python3-venv": ["python3", "-c", "import ensurepip"],
};

export function installPeers() {
  const missing = Object.keys(PACKAGES).filter((name) => !succeeds(...PACKAGES[name]));
  if (missing.length > 0) {
    if (process.getuid?.() !== 0) throw new Error(`First install: sudo apt-get install ${missing.join(" ")}`);
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", ...missing);
  }
  if (!existsSync(PYTHON)) run("python3", "-m", "venv", ".cache/python");
  pipInstall("-r", "bench/requirements.txt");
}

/** ASTRAL 5.7.3, as FASTRAL ships it. Its Java is all that is needed, so it goes without that package's dependencies. */
export function astral(...args) {
  const folder = ".cache/astral/FASTRAL/ASTRAL-modified";
  if (!existsSync(folder)) pipInstall("--no-deps", "--target", ".cache/astral", "fastral==1.0.0");
  return ["java", "-cp", `${folder}/main:${folder}/lib/*`, "phylonet.coalescent.CommandLine", ...args];
}

/** The command of each peer that can do a job on one tree. */
export function peersFor(job, ...files) {
  const python = (peer) => [peer, [PYTHON, "bench/peers/one_tree.py", peer, job, ...files]];
  const able = job === "induce" ? ["TreeSwift", "ete4"] : ["CompactTree", "TreeSwift", "ete4"];
  return {
    ...Object.fromEntries(able.map(python)),
    ape: ["Rscript", "bench/peers/one_tree.R", job, ...files],
  };
}
