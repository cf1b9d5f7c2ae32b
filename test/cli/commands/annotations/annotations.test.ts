import { expect, test } from "vitest";
import { commandJson, runCommand } from "../../../support/command.js";
import { useFolder } from "../../../support/files.js";
import { useStore } from "../../../support/store.js";

const stored = useStore();
const { write } = useFolder();
const TREE = "((Avo:1,Bex:1)x:1,(Cil:1,Dru:1)y:1);";

test("a table goes in with its options, is asked about, and comes out again", async () => {
  const name = await stored.add(TREE);
  const file = write(
    "t.tsv",
    "taxon\tkg\tcode\tseen\tskip\tsay, what\nAvo\t-1,500\t1\t03/04/2020\tx\t=1\nCil\tnone\t2\t\tx\tb\n",
  );
  const options = [
    "--columns",
    "kg,code",
    "--columns",
    "seen,`say, what`",
    "--type",
    "code=string",
    "--rename",
    "kg=mass",
  ];
  const joined = await runCommand([
    "annotate",
    name,
    file,
    ...options,
    "--decimal",
    "comma",
    "--dates",
    "dmy",
    "--missing",
    "none",
  ]);
  expect(joined).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringContaining("2 tips without a row: Bex, Dru."),
  });
  expect(
    (
      await runCommand([
        "table",
        name,
        "--under",
        "x",
        "--tips",
        "--columns",
        "mass,seen,`say, what`",
        "--format",
        "csv",
      ])
    ).stdout,
  ).toBe(`name,mass,seen,"say, what"\nAvo,-1.5,2020-04-03,'=1\nBex,,,\n`);
  expect(await commandJson(["table", name, "--under", "Cil", "--columns", "code"])).toEqual([
    { name: "Cil", code: "2" },
  ]);
  expect((await runCommand(["induce", name, "Dru", "--where", 'code = "1"'])).stdout).toBe(
    "(Avo:2,Dru:2);\n",
  );
  expect(await commandJson(["nearest", name, "Avo", "--where", "code is not missing"])).toMatchObject([
    { name: "Cil" },
  ]);
  const left = await commandJson(["annotations", name, "--remove", "seen", "--remove", "say, what"]);
  expect(left.map((entry) => entry.name)).toEqual(["mass", "code"]);
});

test("sequences from standard input come back for a clade", async () => {
  const name = await stored.add(TREE);
  await commandJson(["annotate", name, "-"], { input: ">Avo one\nAC\nGT\n>Cil\nTT\n" });
  expect(await runCommand(["table", name, "--under", "x", "--format", "fasta"])).toMatchObject({
    stdout: ">Avo\nACGT\n",
    stderr: expect.stringContaining("Left out 1 tip"),
  });
});

test("a filter picks taxa from a file too, but not across many trees", async () => {
  const input = "(Avo[&mass=1],Bex[&mass=5],Cil);";
  expect((await runCommand(["prune", "-", "--where", "mass > 2"], { input })).stdout).toBe("(Avo,Cil);\n");
  expect(await runCommand(["clade", "Avo", "Bex", "--where", "mass > 2"])).toMatchObject({ status: 2 });
});

test("mistakes get their status and their cause", async () => {
  const name = await stored.add(TREE);
  for (const [args, status, cause] of [
    [["annotate", name, "t.csv", "--type", "mass=float"], 2, "one of number"],
    [["find", name, "--where", "tips = 1", "--where", "depth = 1"], 2, "one filter"],
    [["mrca", name, "--where", "length > 9"], 1, "No tip"],
  ]) {
    expect(await runCommand(args)).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
  }
});
