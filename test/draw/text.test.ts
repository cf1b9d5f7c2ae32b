import stringWidth from "string-width";
import { expect, test } from "vitest";
import { buildTree, drawText, parseNewick } from "../../src/index.js";
import { ladderNewick, randomTree } from "../support/random-trees.js";
import { forAll, notesOf, T } from "../tree/fixtures.js";

test("joins each node to its children, with names and supports on the branches", () => {
  const shape = drawText(parseNewick("((A,B,C)'95:x',D);")).replace(/─+/g, "─").replace(/ {2,}/g, " ");
  expect(shape).toBe(" ┌─ A\n┌─x 95─┼─ B\n┤ └─ C\n└─ D\n");
});

test("branches are to scale", () => {
  const [a, b, c] = drawText(T, { width: 53 })
    .split("\n")
    .map((line) => line.length);
  expect([b - a, b - c]).toEqual([expect.closeTo(10, -0.5), b - a]);
});

test("fits the width, whatever the names and lengths", () => {
  forAll(randomTree({ negativeLengths: true }), (tree, [pick]) => {
    const width = 30 + (pick % 60);
    const lines = drawText(tree, { width, maxTips: 1 + (pick % 25) }).split("\n");
    expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(width);
  });
});

test("a tree too tall is folded, one too deep is squeezed, and notes say so", () => {
  const notes = notesOf((options) => {
    const lines = drawText(parseNewick(ladderNewick(500)), { ...options, width: 40, height: 60 }).split("\n");
    expect([lines.length, lines.filter((line) => line.length > 40)]).toEqual([61, []]);
    expect(lines[0]).toContain("(441 tips)");
  });
  expect(notes).toMatch(/folded into 60 rows.*too deep/s);
});

test("names cannot drive the terminal, and colours are also given in words", () => {
  const tree = buildTree({
    children: [{ name: "\x1b[2JA\n", annotations: { diet: "\x07fish" } }, { name: "B" }],
  });
  const text = drawText(tree, { colorBy: "diet" });
  expect(text.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  expect(text).toContain("fish]");
  expect(drawText(tree, { colorBy: "diet", ansi: true })).toContain("\x1b[38;2;0;114;178m●");
});
