import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { PROJECT } from "../support/command.js";
import { useFolder } from "../support/files.js";

const { folder, write } = useFolder();

// The compiler fails on a line that is marked as an error and is none, so both directions are held.
const PROGRAM = `
import { annotationKey, type NumberSummary, setAnnotation, type Store, summarizeAnnotation, type TallySummary, type Tree } from "phylostore";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Wanted>(): <Given>(value: Given, ...proof: Same<Given, Wanted> extends true ? [] : [never]) => void;
declare const tree: Tree;
declare const store: Store;

const mass = annotationKey("mass", "number");
const seen = annotationKey("seen", "date");
const tags = annotationKey("tags", "string[]");

exactly<number | null>()(tree.annotation(0, mass));
exactly<string | null>()(tree.annotation(0, seen));
exactly<readonly string[] | null>()(tree.annotation(0, tags));
exactly<boolean | null>()(await store.annotations.get("t", "Avo", annotationKey("wild", "boolean")));
exactly<Map<number, readonly number[]>>()(await store.annotations.values("t", annotationKey("hpd", "number[]")));
exactly<NumberSummary>()(await store.annotations.summarize("t", mass));
exactly<TallySummary>()(summarizeAnnotation(tree, seen));
exactly<NumberSummary | TallySummary>()(summarizeAnnotation(tree, "mass"));
setAnnotation(tree, mass, new Map([["Avo", 1]]));
await store.annotations.set("t", tags, [["Avo", ["a"]], [3, null]]);

// @ts-expect-error
exactly<string | null>()(tree.annotation(0, mass));
// @ts-expect-error
annotationKey("mass", "integer");
// @ts-expect-error
setAnnotation(tree, mass, [["Avo", "big"]]);
// @ts-expect-error
await store.annotations.set("t", tags, [["Avo", [1]]]);
// @ts-expect-error
tree.annotation(0, mass).toFixed();
`;

test("a key gives its values their type, in the published declarations", () => {
  write("program.mts", PROGRAM);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "ES2023",
    module: "NodeNext",
    types: ["node"],
    typeRoots: [`${PROJECT}node_modules/@types`],
    paths: { phylostore: [`${PROJECT}dist/lib/index.d.ts`] },
  };
  write("tsconfig.json", JSON.stringify({ compilerOptions }));
  const compiler = `${PROJECT}node_modules/typescript/bin/tsc`;
  const { status, stdout } = spawnSync(process.execPath, [compiler, "-p", folder], { encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
