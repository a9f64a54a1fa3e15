import { deepEqual, equal, match, ok } from "node:assert/strict";
import { readNetwork } from "hopflow";
import { close } from "./support/close.ts";
import { command, succeed } from "./support/commands.ts";
import { example, examplePath } from "./support/docs.ts";
import { namesIn, readCsv, scratch } from "./support/files.ts";
import { longTest } from "./support/programs.ts";
import { rowsOf, weightRows } from "./support/trials.ts";

/** The trials of a sweep by one of the examples, and the networks if it saved them. */
async function sweepBy(module, flags) {
  using folder = scratch();
  await succeed(
    `sweep --pipeline ${examplePath(module)} --seeds 1 --workers 1 --no-figure --out run ${flags}`,
    folder,
  );
  const files = flags.includes("--save-networks") ? namesIn(folder.at("run/networks")) : [];
  const stored = await Promise.all(files.map((name) => readNetwork(folder.at("run/networks", name))));
  return { rows: readCsv(folder.at("run/trials.csv")), stored };
}

Deno.test("each recipe is under 30 lines, and needs no cast", () => {
  const recipes = ["leaky", "family", "forgetting", "census", "rectified"].map((name) => example(`${name}.ts`).code);
  deepEqual(recipes.filter((code) => code.split("\n").length > 30 || /\b(as|any)\b|!\.|@ts-/.test(code)), []);
});

longTest("the leaky rule weighs the pattern of age k by (1 − decay)^k", async () => {
  const { stored: [{ network, patterns }] } = await sweepBy(
    "leaky.ts",
    "--rule leaky --neurons 6 --loads 0.5 --decay 0.5 --save-networks",
  );
  const [a, b, c] = rowsOf(patterns);
  deepEqual(
    weightRows(network),
    a.map((_, i) => a.map((_, j) => i === j ? 0 : a[i] * a[j] / 4 + b[i] * b[j] / 2 + c[i] * c[j])),
  );
});

longTest("two patterns of a family overlap by (1 − 2 spread)²", async () => {
  const { rows, stored } = await sweepBy(
    "family.ts",
    "--rule hebbian --neurons 1000 --loads 0.002 --spread 0.1 --save-networks",
  );
  const [a, b] = rowsOf(stored[0].patterns);
  equal(rows[0].dataset, "family");
  // Four standard errors.
  close(a.reduce((sum, state, i) => sum + state * b[i], 0) / 1000, 0.64, 0.1);
});

longTest("a warm start keeps some of the batch before the last, and nothing of the oldest", async () => {
  const { rows } = await sweepBy(
    "forgetting.ts",
    "--rule redundancy,hebbian --loads 0.1 --optimizer sgd --learning-rate 0.1 --epochs 30",
  );
  const [warm, cold] = [rows.slice(0, 6), rows.slice(6)].map((curve) => curve.map((row) => Number(row.accuracy_cos)));
  ok(warm[0] >= 0.95 && warm[1] > 0.5 && warm[5] < 0.5, `${warm}`);
  ok(cold[0] >= 0.95 && cold[1] < 0.5, `${cold}`);
});

longTest("the census finds that one Hebbian pattern attracts every state, and that three have mixtures", async () => {
  const { rows: [one, three] } = await sweepBy("census.ts", "--rule hebbian --loads 0.01,0.03 --update sequential");
  deepEqual([one.at_pattern, one.at_spurious, one.restless, three.restless], ["1", "0", "0", "0"]);
  // Up to their mirror images, three patterns have four symmetric mixtures.
  ok(three.spurious_attractors >= 1 && three.spurious_attractors <= 4 && three.at_pattern > 0.5);
});

longTest("the bounded rule keeps its bounds and its absent connections", async () => {
  const { stored: [{ network }] } = await sweepBy(
    "bounded.ts",
    "--rule bounded --neurons 20 --loads 1 --epochs 200 --save-networks",
  );
  deepEqual([Math.max(...network.weights.map(Math.abs)), network.weights.filter((weight) => weight === 0).length], [
    1,
    20 + 76,
  ]);
});

longTest("a memory of a user's own gets a capacity, a stability curve, a PID profile and a file", async () => {
  using folder = scratch();
  const own = `--pipeline ${examplePath("rectified.ts")} --rule rectified`,
    flags = `${own} --neurons 30 --seeds 1 --workers 1 --no-figure`;
  await succeed(`capacity ${flags} --from 0.5 --step 0.5 --out scan`, folder);
  const [{ capacity, status }] = readCsv(folder.at("scan/capacity.csv"));
  ok(capacity > 2 && status === "measured");
  await succeed(`stability ${flags} --loads 0.5,8 --out curve`, folder);
  const [light, heavy] = readCsv(folder.at("curve/stability.csv"));
  ok(light.f_max > 0.1 && heavy.f_max === "0" && light.red > 0.9 && heavy.red < light.red && heavy.unq_r > 0.1);
  equal(heavy.weights, `${8 * 30 * 30}`);

  folder.write("patterns.txt", "1010101010\n1111100000\n");
  folder.write("cues.txt", "11?11?0001\n");
  await succeed(`store patterns.txt ${own} --out net`, folder);
  equal(
    (await succeed(`recall net cues.txt --pipeline ${examplePath("rectified.ts")}`, folder)).stdout,
    "1,1,1,1,1,0,0,0,0,0\n",
  );
  match((await command("recall net cues.txt", folder.path)).stderr, /of the kind rectified, .* as --pipeline\n$/);
});

longTest("store takes a module's rule with its parameter, and --add goes on with both", async () => {
  using folder = scratch();
  folder.write("first.txt", "110\n");
  folder.write("second.txt", "101\n");
  await succeed(
    `store first.txt --pipeline ${examplePath("leaky.ts")} --rule leaky --decay 0.5 --no-pin-constant --out net`,
    folder,
  );
  await succeed(`store second.txt --pipeline ${examplePath("leaky.ts")} --add net --out net`, folder);
  deepEqual(weightRows((await readNetwork(folder.at("net"))).network)[0], [0, 0.5 - 1, -0.5 + 1]);
});

longTest(
  "a user's file of under 40 lines gives the rows and networks of high-capacity, on fair patterns and on images",
  async () => {
    ok(example("annealed.ts").code.split("\n").length < 40);
    for (const flags of ["--neurons 30 --loads 1.5 --epochs 200", "--patterns fashion --loads 0.04 --epochs 8"]) {
      const { rows, stored } = await sweepBy("annealed.ts", `--rule high-capacity,annealed --save-networks ${flags}`);
      deepEqual(rows[1], { ...rows[0], rule: "annealed" });
      deepEqual(stored.map(({ rule }) => rule), ["annealed", "high-capacity"]);
      deepEqual(stored[0].network, stored[1].network);
    }
  },
);
