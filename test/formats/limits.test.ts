import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readTrees } from "../../src/formats/index.js";
import { startCommand } from "../support/command.js";
import { collect, useFolder } from "../support/files.js";
import { inPieces, read } from "./reading.js";

const { write } = useFolder();
const HEAP_MEGABYTES = 400;
/** Far more than any refusal needs. A command that would go on for ever is stopped here. */
const DEADLINE_MS = 120_000;

/** Runs `export` on a small heap. With `again`, its input is `start` and then `again` for ever. */
async function exportCapped(source, start = "", again = null) {
  const options = { env: {}, input: null, nodeFlags: [`--max-old-space-size=${HEAP_MEGABYTES}`] };
  const { child, finished } = startCommand(["export", source], options);
  const timer = setTimeout(() => child.kill("SIGKILL"), DEADLINE_MS);
  child.stdin.write(start);
  if (again) {
    const block = Buffer.from(again.repeat(65_536 / again.length));
    const feed = () => {
      while (child.stdin.writable && child.stdin.write(block));
    };
    child.stdin.on("drain", feed);
    feed();
  }
  return finished.finally(() => clearTimeout(timer));
}

function expectRefusal({ status, stderr }, limit) {
  expect(stderr).toContain(`over the limit of ${limit}`);
  expect(status).toBe(1);
}

const TEXT_LIMIT = "33,554,432 characters";

describe("endless input is refused in bounded memory", () => {
  test.each([
    ["(", "a", TEXT_LIMIT],
    ["(a[", "x", TEXT_LIMIT],
    ["", " ", TEXT_LIMIT],
    ["", "(", "25,000,000 nodes"],
    ["(a", "[&x=1]", "100,000 comments"],
    ["#NEXUS\nbegin trees; tree '", "a", TEXT_LIMIT],
    ["#NEXUS\n", "[x]\n", "100,000 comments"],
    ["#NEXUS\nbegin x;", "a;", "1,000,000 statements"],
    ["<phyloxml><phylogeny>", "<clade>", "500,000 levels"],
    ["<phyloxml><phylogeny><clade><name>", "a", TEXT_LIMIT],
    ["<nexml>", "<!-- nothing but a comment -->", TEXT_LIMIT],
    ["parent,child\nr,a\nr,", "b", TEXT_LIMIT],
    ['{"meta":', "[", "500,000 levels"],
    ['{"tree":', '{"children":[', "500,000 levels"],
    ['{"trees":[{"nodes":[', '{"a":', "1,000 levels"],
    ['{"trees":[{"nodes":[{"name":"', "a", TEXT_LIMIT],
  ])("%j, then %j", async (start, again, limit) => {
    expectRefusal(await exportCapped("-", start, again), limit);
  });
});

describe("a compressed file that swells is refused", () => {
  // Ten gigabytes each. The hexadecimal is 40 MB of spaces, as bzip2 packs them.
  const gzipOf = (start, again) =>
    Buffer.concat([gzipSync(start), ...Array(2500).fill(gzipSync(again.repeat(2 ** 22 / again.length)))]);

  test.each([
    ["white space", gzipOf("(a,b);", "\n"), TEXT_LIMIT],
    ["what a reader skips", gzipOf('{"meta":[', `"${"a".repeat(1021)}",`), "200 times its size"],
    [
      "white space, from bzip2",
      Buffer.from(
        "425a6839314159265359daf4adae01325f1008c00000100008200030cc09aa69a04a515b501294578bb9229c28486d7a56d700".repeat(
          250,
        ),
        "hex",
      ),
      TEXT_LIMIT,
    ],
  ])("into %s", async (name, bytes, limit) => {
    expectRefusal(await exportCapped(write(name, bytes)), limit);
  });
});

describe.each([
  ["Newick", (name, value) => `(${name}[&v=${value}],b);`],
  ["NEXUS", (name, value) => `#NEXUS begin trees; translate 1 ${name}; tree t=(1[&v="${value}"],b); end;`],
  [
    "phyloXML",
    (name, value) =>
      `<phyloxml><phylogeny><clade><clade><name>${name}</name><property ref="v">${value}</property></clade></clade></phylogeny></phyloxml>`,
  ],
  [
    "NeXML",
    (name, value) =>
      `<nexml><trees><tree><node id="r"/><node id="a" label="${name}"><meta property="v" content="${value}"/></node><edge source="r" target="a"/></tree></trees></nexml>`,
  ],
  [
    "JSON",
    (name, value) =>
      JSON.stringify({ trees: [{ nodes: [{}, { parent: 0, name, annotations: { v: value } }] }] }),
  ],
])("in %s", (_, file) => {
  test("a name of 4,000 bytes and a value of 4 MB read", async () => {
    const { tree } = await read(file("n".repeat(4000), "v".repeat(2 ** 22)));
    expect([tree.name(1).length, tree.annotations(1).v.length]).toEqual([4000, 2 ** 22]);
  });

  test("those over their limits are refused, with a place", async () => {
    await expect(read(file("n".repeat(65_537), "v"))).rejects.toMatchObject({
      limit: 65_536,
      position: { line: 1 },
    });
    await expect(read(file("n", "v".repeat(2 ** 23 + 1)))).rejects.toMatchObject({
      limit: 2 ** 23,
      position: { line: 1 },
    });
  });
});

test("a tree of 20 million nodes reads", async () => {
  const [tree] = await collect(readTrees(inPieces(`(${"(,),".repeat(6_666_666)});`)));
  expect(tree.size).toBe(20_000_000);
});
