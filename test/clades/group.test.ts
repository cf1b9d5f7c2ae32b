import { describe, expect, test } from "vitest";
import {
  cladeAge,
  cladeSupport,
  parseNewickTrees,
  treesHolding,
  UnknownNamesError,
} from "../../src/index.js";
import { ladderNewick, starNewick } from "../support/random-trees.js";
import {
  both,
  clash,
  idsOf,
  keyOf,
  namesOf,
  smallerSide,
  statusOf,
  tally,
  tipsOf,
  without,
} from "./brute-force.js";
import { forSamples } from "./samples.js";

const taxon = (name, ...aliases) => ({ name, aliases, isTip: true });

function drawQuestion(draw, options = {}) {
  const trees = draw.trees({ copies: draw.pick([0, 0.15]), ...options });
  const names = [...new Set(draw.names())].slice(0, 2 + draw.below(4));
  const found = both(
    names,
    trees.flatMap((tree) => namesOf(tree)),
  );
  return { trees, names, found, group: names.map((name) => taxon(name)) };
}

describe("against brute force", () => {
  test("trees", () =>
    forSamples(async (draw) => {
      const { trees, names, found, group } = drawQuestion(draw);
      const min = draw.pick([undefined, 1, 2, 3]);
      const rows = trees.map((tree, at) => ({
        tree: `trees/${at + 1}`,
        present: both(names, namesOf(tree)).length,
      }));
      expect(await treesHolding(group, trees, { min })).toEqual(
        rows.filter(({ present }) => present >= (min ?? (found.length || 1))),
      );
    }));

  test("clade", async () => {
    const seen = new Set();
    await forSamples(async (draw) => {
      const { trees, names, found, group } = drawQuestion(draw);
      const options = {
        rooted: draw.pick([undefined, undefined, true, false]),
        complete: draw.chance(0.3),
        conflicts: 1 + draw.below(6),
      };
      const rivals = [];
      const statuses = trees.map((tree) => {
        if (options.complete && without(found, namesOf(tree)).length > 0) return "uninformative";
        const rooted = options.rooted ?? tree.rooted;
        const all = tipsOf(tree);
        const named = (tips) => tips.map((tip) => tree.name(tip));
        const keys = idsOf(tree)
          .map((id) => tipsOf(tree, id))
          .filter((clade) =>
            clash(
              clade,
              all.filter((tip) => names.includes(tree.name(tip))),
              all,
              rooted,
            ),
          )
          .map((clade) =>
            rooted ? keyOf(named(clade)) : smallerSide(named(clade), named(without(all, clade))),
          );
        rivals.push(...new Set(keys));
        return statusOf(tree, names, rooted);
      });
      const conflicts = [...new Set(rivals)]
        .sort()
        .map((key) => ({ taxa: [...key], count: tally(rivals, key) }))
        .sort((a, b) => b.count - a.count || a.taxa.length - b.taxa.length);
      const informative = trees.length - tally(statuses, "uninformative");

      const { byTree, ...result } = await cladeSupport(group, trees, { ...options, each: true });
      expect(byTree.map(({ status }) => status)).toEqual(statuses);
      for (const status of statuses) expect(result[status]).toBe(tally(statuses, status));
      expect(result.frequency).toBe(informative ? tally(statuses, "supported") / informative : null);
      expect(result.readAs.rooted + result.readAs.unrooted).toBe(informative);
      expect(result.conflicts).toEqual(conflicts.slice(0, options.conflicts));
      if (!options.rooted) expect(await cladeSupport(group, draw.scrambled(trees), options)).toEqual(result);
      for (const status of statuses) seen.add(status);
    });
    expect(seen.size).toBe(4);
  });

  test("clade, with weak branches collapsed", () =>
    forSamples(async (draw) => {
      const { trees, names, group } = drawQuestion(draw, { unary: false });
      const minSupport = draw.pick([30, 50, 90, 100]);
      const statuses = trees.map((tree) => {
        const pair = !tree.rooted && tree.children(0).length === 2 ? tree.children(0) : [];
        const collapsed = (id) => {
          const known = (pair.includes(id) ? pair : [id])
            .map((node) => tree.support(node))
            .filter((support) => support !== null);
          return known.length > 0 && Math.max(...known) < minSupport;
        };
        return statusOf(tree, names, tree.rooted, { collapsed });
      });
      const { byTree } = await cladeSupport(group, trees, { minSupport, each: true });
      expect(byTree.map(({ status }) => status)).toEqual(statuses);
    }));

  test("age", () =>
    forSamples(async (draw) => {
      const { trees, names, group } = drawQuestion(draw);
      const ages = trees
        .filter((tree) => tree.rooted && both(namesOf(tree), names).length >= 2)
        .map((tree) => {
          const count = (id) => both(namesOf(tree, id), names).length;
          const mrca = idsOf(tree).findLast((id) => count(id) === count(0));
          return Math.max(...tipsOf(tree).map((tip) => tree.distance(tip))) - tree.distance(mrca);
        });
      const result = await cladeAge(group, trees);
      expect(result).toMatchObject(
        ages.length === 0
          ? { trees: 0, min: null, hpd95: null }
          : {
              trees: ages.length,
              min: Math.min(...ages),
              max: Math.max(...ages),
              mean: ages.reduce((a, b) => a + b) / ages.length,
            },
      );
      expect(await cladeAge(group, draw.scrambled(trees))).toEqual(result);
    }));
});

test("the 95% interval is the shortest, and the median lies between the middle two", async () => {
  const ages = [...Array.from({ length: 38 }, (_, at) => 10 + at), 1, 500];
  const trees = parseNewickTrees(
    `${ages.map((age) => `((A:${age},B:${age}):1,C:1);`).join("")} ((A,B),C); (A:1,B:1,C:1); (A:1,C:1);`,
  );
  expect(await cladeAge(["A", "B"], trees)).toMatchObject({
    trees: 40,
    median: 28.5,
    hpd95: [10, 47],
    skipped: { tooFewTaxa: 1, unrooted: 1, withoutLengths: 1 },
  });
});

describe("names", () => {
  const statuses = async (taxa, text, options = {}) =>
    (await cladeSupport(taxa, parseNewickTrees(text), { ...options, each: true })).byTree.map(
      ({ status }) => status,
    );

  test("match across spellings, Open Tree ids and synonyms", async () => {
    const text = "((Avo_rex,Bex),C); (('avo rex',BEX_ott7),C); ((Avo_vetus,C),Bex);";
    expect(await statuses([taxon("Avo_rex_ott1", "Avo vetus"), "bex"], text)).toEqual([
      "supported",
      "supported",
      "conflicting",
    ]);
    expect(await statuses(["ott7", "Avo rex"], text)).toEqual([
      "uninformative",
      "supported",
      "uninformative",
    ]);
  });

  test("count for the group when two of its taxa have the same synonym", async () => {
    expect(await statuses([taxon("A", "old"), taxon("B", "old")], "((old,B),C);")).toEqual(["supported"]);
  });

  test("go by exact spelling where a tree has two that match", async () => {
    expect(await statuses(["Morus_ott1", "B"], "((Morus_ott1,B),(Morus_ott2,C));")).toEqual(["supported"]);
  });

  test("of an internal node stand for its tips, unless a tip has the name", async () => {
    const text = "(((A,B)'f__X; g__Y',C),D); (((A,D)g__Y,B),C); ((g__Y,C),(A,B)g__Y); ((A,B),(C,D));";
    expect(await statuses(["g__Y", "C"], text)).toEqual([
      "supported",
      "conflicting",
      "supported",
      "uninformative",
    ]);
  });

  test("that no tree has are listed with near matches, or skipped", async () => {
    const trees = parseNewickTrees("((Avocet,Bex),Cil);");
    const error = await cladeSupport(["Avocat", "Bex", "Yon"], trees).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UnknownNamesError);
    expect(error.unknown).toEqual([
      { name: "Avocat", suggestions: ["Avocet"] },
      { name: "Yon", suggestions: [] },
    ]);
    const skipped = [];
    const options = { skipMissing: true, complete: true, onSkipped: (names) => skipped.push(...names) };
    expect((await cladeSupport(["Avocet", "Bex", "Yon"], trees, options)).supported).toBe(1);
    expect(skipped).toEqual(["Yon"]);
  });
});

test("a threshold in percent draws a warning when supports are fractions", async () => {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  await cladeSupport(["A", "B"], parseNewickTrees("((A,B)80,C);"), { minSupport: 70, onWarning });
  expect(warnings).toEqual([]);
  await cladeSupport(["A", "B"], parseNewickTrees("((A,B)0.8,C);"), { minSupport: 70, onWarning });
  expect(warnings).toEqual([expect.stringContaining("0.7")]);
});

test("trees may be 100,000 levels deep or children wide", async () => {
  const trees = parseNewickTrees(ladderNewick(100_000) + starNewick(100_000));
  const result = await cladeSupport(["t0", "t99999"], trees, { conflicts: 1 });
  expect(result).toMatchObject({
    conflicting: 1,
    unresolved: 1,
    conflicts: [{ taxa: ["t0", "t1"], count: 1 }],
  });
});
