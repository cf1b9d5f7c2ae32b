// Installs the Python programs that tests compare phylostore with, in an environment within .cache/.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { enterProject } from "./project.js";

enterProject();
const python = ".cache/python/bin/python";
if (!existsSync(python)) execFileSync("python3", ["-m", "venv", ".cache/python"], { stdio: "inherit" });
execFileSync(
  python,
  ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", "test/requirements.txt"],
  {
    stdio: "inherit",
  },
);
