import { deepEqual, equal, match, ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { decode } from "@jimp/pngjs";
import fc from "fast-check";
import { greyValues, infomorphic, readDataset, readNetwork, saveNetwork, seededRandom, store } from "hopflow";
import { toPng } from "../../../stages/results/save/png.ts";
import { command, succeed } from "../../support/commands.ts";
import { fixturePath, readCsv, scratch } from "../../support/files.ts";
import { longTest, slowTest } from "../../support/programs.ts";
import { dot, rowsOf, SEEDED } from "../../support/trials.ts";

const csv = (rows) => rows.map((row) => `${row.join()}\n`).join("");
const stream = (text) => ({ name: "text", stream: new Blob([text]).stream() });
const brightness = (path) => [...decode(Deno.readFileSync(path)).data.filter((_, k) => k % 4 === 0)];

async function refusal(line, folder) {
  const { code, stderr } = await command(line, folder.path);
  equal(code, 2, stderr);
  return stderr;
}

Deno.test("levels come back as they were, and patterns differ in as many neurons as their Manhattan distance", async () => {
  const cases = fc.integer({ min: 2, max: 12 }).chain((levels) =>
    fc.tuple(
      fc.constant(levels),
      fc.array(fc.array(fc.nat(levels - 1), { minLength: 4, maxLength: 4 }), { minLength: 2, maxLength: 2 }),
    )
  );
  await fc.assert(
    fc.asyncProperty(cases, async ([levels, [first, second]]) => {
      const rows = [[0, levels - 1, 0, 0], first, second].map((row) => row.map((level) => 0.5 * level - 3));
      const dataset = await readDataset(stream(JSON.stringify(rows)), { levels, labels: "none" });
      const [, a, b] = rowsOf(dataset.patterns);
      deepEqual(greyValues(dataset.patterns, dataset), rows);
      equal((a.length - dot(a, b)) / 2, first.reduce((sum, level, k) => sum + Math.abs(level - second[k]), 0));
    }),
    SEEDED,
  );
});

Deno.test("the scale is that of all files, whichever way they lie, and no window spans two of them", async () => {
  const rows = await readDataset([stream("0,10\n20,30\n"), stream("40,10\n0,0\n30,20\n")], { levels: 5, window: 2 });
  deepEqual(greyValues(rows.patterns, rows), [[0, 10, 20, 30], [40, 10, 0, 0], [0, 0, 30, 20]]);
  const columns = await readDataset(stream("0,10,20\n20,0,10\n"), { levels: 3, window: 2, layout: "columns" });
  deepEqual(greyValues(columns.patterns, columns), [[0, 20, 10, 0], [10, 0, 20, 10]]);
});

Deno.test("any rule keeps grey values, and takes cues on the stored scale with their columns in any order", async () => {
  using folder = scratch();
  folder.write("grey.csv", "a,b,c,d,e,f,label\n10,20,30,40,40,10,one\n40,40,10,10,20,30,two\n");
  folder.write("cues.csv", "f,e,d,c,b,a\n?,38,41,30,19,12\n30,20,?,10,39,39\n");
  for (const rule of ["robust", "mpf", "modern"]) {
    await succeed(`store grey.csv --levels 4 --rule ${rule} --out net`, folder);
    const { stdout, stderr } = await succeed("recall net cues.csv --report report.csv", folder);
    equal(stdout, "10,20,30,40,40,10\n40,40,10,10,20,30\n", rule);
    match(stderr, /from 10 to 41, and those beyond the stored 10 to 40/);
    deepEqual(readCsv(folder.at("report.csv")).map(({ nearest_label }) => nearest_label), ["one", "two"]);
  }
  folder.write("more.csv", "20,20,20,30,30,30\n");
  await succeed("store more.csv --add net --out net", folder);
  equal((await succeed("recall net more.csv", folder)).stdout, "20,20,20,30,30,30\n");
});

Deno.test("images come back grey, and values from 0 to 1 are stretched to and from black and white", async () => {
  using folder = scratch();
  const shape = { width: 2, height: 2 }, greys = [0, 85, 170, 255];
  folder.write("ramp.png", toPng(greys, shape, [0, 255]));
  folder.write("floats.json", JSON.stringify([[0, 1 / 3, 2 / 3, 1], [1, 1, 0, 0]]));
  const outputs = [];
  for (const source of ["ramp.png", "floats.json"]) {
    await succeed(`store ${source} --levels 4 --rule modern --out net`, folder);
    outputs.push((await succeed("recall net ramp.png --out out", folder)).stdout);
    deepEqual(brightness(folder.at("out/ramp.png")), greys);
  }
  deepEqual(outputs, ["0,85,170,255\n", "0,0.333333333333333,0.666666666666667,1\n"]);
});

Deno.test("cues on another scale get a note, and what cannot work is refused with its cause", async () => {
  using folder = scratch();
  folder.write("grey.csv", "0,100,200\n255,30,0\n");
  folder.write("faint.csv", "0,0.4,0.8\n");
  folder.write("long.csv", "0,1,2,3\n");
  await succeed("store grey.csv --levels 8 --rule modern --out net", folder);
  match(
    (await succeed("recall net faint.csv", folder)).stderr,
    /from 0 to 0.8, and have only 1 of the 8 levels from 0 to 255/,
  );
  const causes = {
    "store fashion --first 2 --levels 16": /11760 neurons.*--resize 25x25/,
    "store grey.csv --levels 8 --threshold 5": /--levels 8: a threshold leaves no grey/,
    "store grey.csv --levels 1": /--levels 1: it takes a whole number from 2 to 127/,
    "store grey.csv --levels 4 --window 3": /2 rows, too few for --window 3/,
    "recall net grey.csv --levels 4": /--levels 4: the network has 8 grey levels/,
    "recall net grey.csv --threshold 4": /--threshold 4: the network has 8 grey levels/,
    "recall net grey.csv --window 2": /3 elements are not 2 equal rows/,
    "recall net long.csv": /4 elements, but the network takes rows of 3/,
  };
  for (const [line, cause] of Object.entries(causes)) match(await refusal(line, folder), cause);
});

Deno.test("a run reads its patterns by levels too, and its record makes the same run again", async () => {
  using folder = scratch();
  folder.write("grey.csv", csv([[0, 5, 9], [9, 9, 0], [5, 0, 5], [0, 9, 5]]));
  const run = "--workers 1 --no-figure --out";
  await succeed(
    `sweep --patterns grey.csv --levels 3 --window 2 --rule modern --loads 0.25 --seeds 1 ${run} one`,
    folder,
  );
  await succeed(`sweep --config one/run.json ${run} two`, folder);
  const [one, two] = ["one", "two"].map((name) => readCsv(folder.at(name, "trials.csv")));
  deepEqual([one[0].neurons, two], ["12", one]);
});

Deno.test("the files of version 4 open, and recall on their scale and by their window", async () => {
  using folder = scratch();
  folder.write("grey.csv", "?,0.3,0.1\n");
  folder.write("rows.csv", "0,1,0\n0,0,1\n?,?,?\n");
  folder.write("joined.csv", "1,0,0,?,?,?\n");
  const recalled = async (net, ...rest) =>
    (await succeed(["recall", fixturePath(`version_4/${net}.safetensors`), ...rest], folder)).stdout;
  equal(await recalled("grey", "grey.csv"), "1,0.25,0\n");
  equal(await recalled("windows", "rows.csv"), "0,1,0,0,0,1\n0,0,1,1,0,0\n");
  equal(await recalled("windows", "joined.csv", "--window", "1"), "1,0,0,0,1,0\n");
});

Deno.test("a grey network with a context is whole after it is saved", async () => {
  using folder = scratch();
  const rules = [infomorphic("contextual", { red: 1 }, { context: ({ patterns }) => patterns })];
  const dataset = await readDataset(stream("0,5,9\n9,9,0\n"), { levels: 3 });
  const stored = await store(dataset, { rule: "contextual", rules, epochs: 2 });
  saveNetwork(stored, folder.at("net"));
  deepEqual(await readNetwork(folder.at("net")), stored);
});

Deno.test("recall --clamp keeps a known element that the network would mend", async () => {
  using folder = scratch();
  folder.write("patterns.txt", "1111100000\n");
  folder.write("cue.txt", "01111000??\n");
  await succeed("store patterns.txt --rule modern --out net", folder);
  const ends = [await succeed("recall net cue.txt", folder), await succeed("recall net cue.txt --clamp", folder)];
  deepEqual(ends.map(({ stdout }) => stdout.replaceAll(",", "")), ["1111100000\n", "0111100000\n"]);
});

longTest("99% of 3000 noisy bins get the attractor of their assembly or of silence, without a warning", async () => {
  using folder = scratch();
  const random = seededRandom("raster"), planted = Array.from({ length: 3000 }, () => Math.floor(5 * random()));
  const bin = (assembly) =>
    Array.from(
      { length: 60 },
      (_, cell) => Number(Math.floor(cell / 12) === assembly && assembly < 4) ^ Number(random() < 0.05),
    );
  folder.write("raster.csv", csv(planted.map(bin)));
  const stored = await succeed("store raster.csv --window 1 --out net", folder);
  const recalled = await succeed("recall net raster.csv --report bins.csv", folder);
  ok(/trained by mpf/.test(stored.stderr) && !stored.stderr.includes("Warning"), stored.stderr);
  match(recalled.stderr, /^3000 cues ended at \d attractors/);
  const attractors = readCsv(folder.at("bins.csv")).map(({ attractor }) => attractor);
  const commonest = (some) => [...Map.groupBy(some, String).values()].sort((a, b) => b.length - a.length)[0][0];
  const own = [0, 1, 2, 3, 4].map((assembly) => commonest(attractors.filter((_, k) => planted[k] === assembly)));
  // A network that merges everything would be right in every bin too.
  equal(new Set(own).size, 5);
  ok(attractors.filter((attractor, k) => attractor === own[planted[k]]).length >= 0.99 * 3000);
});

const FASHION = "/usr/share/datasets/fashion-mnist/t10k-images-idx3-ubyte.gz";

slowTest(
  { "dataset-fashion-mnist": existsSync(FASHION) },
  "1000 grey images come back from their upper halves",
  async () => {
    using folder = scratch();
    const pixels = gunzipSync(Deno.readFileSync(FASHION)).subarray(16);
    const images = Array.from({ length: 1000 }, (_, p) => [...pixels.subarray(784 * p, 784 * (p + 1))]);
    folder.write("halves.csv", csv(images.map((image) => image.map((grey, k) => k < 392 ? grey : "?"))));
    await succeed(`store ${FASHION} --first 1000 --rule modern --levels 8 --out net`, folder);
    const lines = (await succeed("recall net halves.csv --out out", folder)).stdout.split("\n");
    const expected = images.map((image) => image.map((grey) => Math.round(Math.round(grey * 7 / 255) * 255 / 7)));
    ok(expected.filter((image, p) => image.join() === lines[p]).length >= 990);
    deepEqual(brightness(folder.at("out/7.png")), expected[7]);
  },
);
