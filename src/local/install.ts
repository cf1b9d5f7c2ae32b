import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { ConnectionError } from "../errors.js";
import type { Layout } from "./layout.js";
import { withFolderLock } from "./lock.js";
import { lastLines, requireMaven, runTool } from "./tools.js";

const DRAFT_PREFIX = "download-";
const MANIFEST = "jars.txt";

function pom(version: string): string {
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>phylostore</groupId>
  <artifactId>local-neo4j</artifactId>
  <version>1</version>
  <dependencies>
    <dependency><groupId>org.neo4j</groupId><artifactId>neo4j</artifactId><version>${version}</version></dependency>
  </dependencies>
</project>
`;
}

/** Cache cleaners remove single files, so every jar is looked for. */
function isInstalled({ jars }: Layout): boolean {
  if (!existsSync(join(jars, MANIFEST))) return false;
  const present = new Set(readdirSync(jars));
  return readFileSync(join(jars, MANIFEST), "utf8")
    .split("\n")
    .every((jar) => present.has(jar));
}

/** Fetches Neo4j through Maven, which knows the user's mirrors and proxies. It appears whole or not at all. */
export async function install(layout: Layout, java: string, notify: (notice: string) => void): Promise<void> {
  if (isInstalled(layout)) return;
  await withFolderLock(layout.installation, async () => {
    if (isInstalled(layout)) return;
    // Maven stops at a JAVA_HOME that we passed over.
    const env = java === "java" ? { ...process.env, JAVA_HOME: undefined } : process.env;
    await requireMaven(env);
    notify(
      `Installing Neo4j ${layout.version} in ${layout.installation}. This happens once, and takes about 130 MB.`,
    );
    removeLeftovers(layout);
    const draft = mkdtempSync(join(layout.installation, DRAFT_PREFIX));
    writeFileSync(join(draft, "pom.xml"), pom(layout.version));
    const goal = ["dependency:copy-dependencies", "-DincludeScope=runtime", "-DoutputDirectory=lib"];
    const { ok, output } = await runTool("mvn", ["-B", "-q", "-U", ...goal], { cwd: draft, env });
    if (!ok) {
      throw new ConnectionError(
        `Maven could not fetch Neo4j ${layout.version}. Check the network and your Maven settings, ` +
          `and run the command again. Maven said:\n${lastLines(output.split("\n").slice(0, 3).join("\n"))}`,
      );
    }
    const fetched = join(draft, "lib");
    writeFileSync(join(fetched, MANIFEST), readdirSync(fetched).join("\n"));
    renameSync(fetched, layout.jars);
    rmSync(draft, { recursive: true, force: true });
  });
}

function removeLeftovers({ installation, jars }: Layout): void {
  const drafts = readdirSync(installation).filter((name) => name.startsWith(DRAFT_PREFIX));
  for (const path of [jars, ...drafts.map((name) => join(installation, name))]) {
    rmSync(path, { recursive: true, force: true, maxRetries: 5 });
  }
}
