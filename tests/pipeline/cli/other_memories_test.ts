import { deepEqual, equal, match, ok } from "node:assert/strict";
import { readDataset, readNetwork, readRun, recallCues, store } from "hopflow";
import { patternAt, samePattern } from "../../../datasets/patterns/patterns.ts";
import { flip } from "../../../stages/measure/recall/flip.ts";
import { command, succeed } from "../../support/commands.ts";
import { namesIn, readCsv, resultsIn, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const QUICK = "--neurons 20 --seeds 1 --epochs 50 --workers 1 --no-figure";
const PATTERNS = "1010101010\n1111100000\n1111100001\n";

longTest("a rule's parameter is a column whenever that rule runs, and all rows then have their account", async () => {
  using folder = scratch();
  await succeed(`sweep --rule hebbian --loads 0.1 ${QUICK} --out plain`, folder);
  deepEqual(
    Object.keys(readCsv(folder.at("plain/trials.csv"))[0]).filter((name) => /order|beta|hidden|weights/.test(name)),
    [],
  );
  const line = `sweep --rule hebbian,dense --loads 0.1 ${QUICK} --out run --save-networks`;
  await succeed(line, folder);
  const rows = readCsv(folder.at("run/trials.csv"));
  deepEqual(rows.map(({ order, beta, weights }) => [order, beta, weights]), [["3", undefined, "380"], [
    "3",
    undefined,
    "40",
  ]]);
  deepEqual(Object.keys(rows[0]).slice(-5, -1), ["accuracy_unseen", "fixed_points", "weights", "bits_per_weight"]);
  const before = resultsIn(folder.at("run"));
  match((await succeed(line, folder)).stderr, /2 of 2 trials were reused/);
  deepEqual(resultsIn(folder.at("run")), before);
  equal((await readRun(folder.at("run"))).trials.get("bits_per_weight", 1), Number(rows[1].bits_per_weight));
  const networks = await Promise.all(
    namesIn(folder.at("run/networks")).map((name) => readNetwork(folder.at("run/networks", name))),
  );
  deepEqual(networks.map(({ rule }) => rule).sort(), ["dense", "hebbian"]);
});

Deno.test("hidden neurons are an axis, whose atoms only their own rows have", async () => {
  using folder = scratch();
  await succeed(`sweep --rule redundancy --hidden 0,5 --loads 1 ${QUICK} --trace --out run`, folder);
  const rows = readCsv(folder.at("run/trials.csv"));
  deepEqual(rows.map(({ hidden_red, weights }) => [hidden_red !== "", +weights]), [[false, 380], [
    true,
    5 * 21 + 20 * 26,
  ]]);
  equal(readCsv(folder.at("run/training.csv")).at(-1).hidden_red, rows[1].hidden_red);
});

Deno.test("a parameter that no rule would read is refused before any work", async () => {
  using folder = scratch();
  folder.write("patterns.txt", PATTERNS);
  for (
    const [line, cause] of [
      ["sweep --order 4", "--order 4: only the rule dense reads it"],
      ["store patterns.txt --rule dense --beta 2", "--beta 2: only the rule modern reads it"],
      ["sweep --hidden 10", "--hidden 10: the rule hebbian cannot honour it; choose infomorphic rules alone"],
      ["sweep --rule dense --order 33", "--order 33: it takes a whole number from 2 to 32"],
      [
        "sweep --rule dense --dilution 0.5",
        "--dilution 0.5: the rule dense cannot honour it; choose infomorphic and online rules alone",
      ],
    ]
  ) {
    const { code, stderr } = await command(line, folder.path);
    deepEqual([code, stderr], [2, `Cannot use ${cause}\n`]);
  }
  deepEqual(namesIn(folder.path), ["patterns.txt"]);
});

Deno.test("a user's rule called dense and columns of the new names stay theirs, and switch nothing on", async () => {
  using folder = scratch();
  folder.write(
    "own.ts",
    `import { map } from "rxjs";
    import { createNetwork, generatePatterns, recall, train } from "hopflow";
    const rules_ = [{ name: "dense", solve: ({ neurons }) => createNetwork(neurons, () => 1) }];
    export { rules_ as rules };
    export default (trial$) => trial$.pipe(
      map((trial) => ({ ...trial, hidden: 5, weights: "mine" })), generatePatterns(), train({ rules: rules_ }), recall());`,
  );
  await succeed(`sweep --pipeline own.ts --rule dense,redundancy --loads 0.1 ${QUICK} --out run`, folder);
  for (const { order, hidden, weights, bits_per_weight } of readCsv(folder.at("run/trials.csv"))) {
    deepEqual([order, hidden, weights, bits_per_weight], [undefined, "5", "mine", undefined]);
  }
});

Deno.test("store suggests modern for what it loses, which then holds even twins, and takes more", async () => {
  using folder = scratch();
  folder.write("patterns.txt", PATTERNS);
  folder.write("more.txt", "0000011111\n");
  folder.write("cues.txt", "111??00001\n00000111??\n");
  match((await succeed("store patterns.txt --out net", folder)).stderr, /--rule modern keeps every pattern/);
  match((await succeed("store patterns.txt --rule modern --beta 5 --out net", folder)).stderr, /^3 of 3 .*net\n$/);
  match((await succeed("store more.txt --add net --out net", folder)).stderr, /--rule=modern --beta=5/);
  equal((await succeed("recall net cues.txt", folder)).stdout, "1,1,1,1,1,0,0,0,0,1\n0,0,0,0,0,1,1,1,1,1\n");
  match((await succeed("store patterns.txt --hidden 3 --out net", folder)).stderr, /3 of 3 .* up to 3 hidden ones/);
});

Deno.test("a network lends to --add no parameter that its rule passed over", async () => {
  const { patterns } = await readDataset("digits", { first: 2 }), stored = await store(patterns, { rule: "hebbian" });
  const add = { ...stored, trial: { ...stored.trial, order: 4, hidden: 7 } };
  deepEqual(await store(patterns, { add }), await store(patterns, { add: stored }));
});

longTest("modern recalls the 1000 images from flips and from their upper half as the nearest one does", async () => {
  const stored = await store(await readDataset("fashion"), { rule: "modern" }), { patterns } = stored;
  const upper = { ...patterns, values: patterns.values.map((value, k) => k % 784 < 392 ? value : 0) };
  const [flipped, halved] = [flip(patterns, 0.2, 0), upper].map((cues) => {
    const recalled = recallCues(stored, { patterns: cues }).patterns;
    return Array.from({ length: 1000 }, (_, p) => samePattern(patternAt(recalled, p), patternAt(patterns, p))).filter(
      Boolean,
    ).length;
  });
  ok(flipped >= 990);
  // A look-up gets one image right for each distinct upper half.
  equal(
    halved,
    new Set(Array.from({ length: 1000 }, (_, p) => upper.values.subarray(784 * p, 784 * p + 392).join())).size,
  );
});
