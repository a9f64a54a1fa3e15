import { deepEqual, equal, match, notEqual } from "node:assert/strict";
import { cpSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { readDataset, readNetwork } from "hopflow";
import { command } from "../../support/commands.ts";
import { readWithDuckDb } from "../../support/duckdb.ts";
import { fixturePath, namesIn, readCsv, scratch } from "../../support/files.ts";
import { CONFIG, finished, start } from "../../support/processes.ts";
import { longTest } from "../../support/programs.ts";

const shell = (script, folder) =>
  finished(
    start(
      "bash",
      ["-c", `hopflow() { "$DENO" task -q --config "$CONFIG" "$@"; }; set -o pipefail; ${script}`],
      folder.path,
      {
        DENO: Deno.execPath(),
        CONFIG,
      },
    ),
  );

const spelt = (bits, [off, on]) => [...bits].map((bit) => bit === "1" ? on : off).join() + "\n";

for (const states of [["-1", "1"], ["0", "1"], ["false", "true"]]) {
  Deno.test(`recall answers in ${states.join("/")} if that was stored, whatever the cues use`, async () => {
    using folder = scratch();
    const patterns = spelt("1010101010", states) + spelt("1111100000", states);
    folder.write("patterns.csv", patterns);
    folder.write("cues.txt", "1010101011\n11?11?0000\n");
    const stored = await command("store patterns.csv --out net", folder.path);
    const { code, stdout, stderr } = await command("recall net cues.txt", folder.path);
    deepEqual([code, stdout], [0, patterns]);
    match(
      stored.stderr + stderr,
      /^2 of 2 patterns are exact fixed points, .* by robust. Saved in net\n(.*--unknown 0\n)?2 of 2 cues ended at a stored pattern\n$/m,
    );
  });
}

Deno.test("a report keeps labels as text, through a spreadsheet and back", async () => {
  using folder = scratch();
  folder.write("patterns.csv", 'label,a,b,c,d,e,f\n"=SUM(1,2)",1,0,1,0,1,0\n"say ""hi""\nagain",1,1,1,0,0,0\n');
  await command("store patterns.csv --rule hebbian --out net", folder.path);
  for (const name of ["report.csv", "report.parquet"]) {
    await command(`recall net patterns.csv --report ${name}`, folder.path);
  }
  const rowsWith = (labels) =>
    labels.map((label, cue) => ({
      cue,
      nearest: cue,
      cosine: 1,
      steps: 0,
      converged: true,
      cue_label: label,
      nearest_label: label,
      inverse_of: null,
      novelty: 0,
      attractor: cue,
    }));
  deepEqual((await readWithDuckDb(folder.at("report.csv"))).rows, rowsWith(["'=SUM(1,2)", 'say "hi"\nagain']));
  deepEqual((await readWithDuckDb(folder.at("report.parquet"))).rows, rowsWith(["=SUM(1,2)", 'say "hi"\nagain']));
});

Deno.test("store warns of patterns that are no fixed points, even when quiet, and still saves", async () => {
  using folder = scratch();
  // The last neuron sees the same input in both, and its weights favour the more frequent state.
  folder.write("twins.txt", "111100\n111100\n111101\n000011\n");
  const { code, stderr } = await command("store twins.txt --rule hebbian --quiet", folder.path);
  match(stderr, /^3 of 4 patterns .*\nWarning: 1 of them .*: 2\. 2 and 0 differ in just one element/);
  deepEqual([code, namesIn(folder.at("outputs")).length], [0, 1]);
});

Deno.test("images are recalled as images, under their names, and never over the user's own", async () => {
  using folder = scratch();
  cpSync(fixturePath("formats/png_RGB"), folder.at("images"), { recursive: true });
  await command("store images --out net", folder.path);
  for (const _ of ["first", "again"]) equal((await command("recall net images --out recalled", folder.path)).code, 0);
  const [given, recalled] = await Promise.all(["images", "recalled"].map((name) => readDataset(folder.at(name))));
  deepEqual({ ...recalled, name: "" }, { ...given, name: "", notes: ["Read the images, and left out recall.csv"] });
  deepEqual(readCsv(folder.at("recalled/recall.csv")).map((row) => row.nearest_label), given.labels);

  folder.write("cue.txt", "00101?");
  match((await command("recall net cue.txt", folder.path)).stderr, /Images are in outputs\/recall-\w{8}\n/);
  deepEqual(namesIn(folder.at("outputs", ...namesIn(folder.at("outputs")))), ["0.png", "recall.csv"]);
  for (const line of ["recall net cue.txt --out images", "recall net recalled --out recalled"]) {
    match((await command(line, folder.path)).stderr, /it holds images that could be overwritten/);
  }
});

longTest("store replaces a network, and recall opens one that a sweep saved", async () => {
  using folder = scratch();
  folder.write("grey.csv", "9,0,7,1\n8,8,2,0\n");
  const rules = [];
  for (const rule of ["hebbian", "storkey"]) {
    await command(`store grey.csv --threshold 5 --rule ${rule} --out net`, folder.path);
    rules.push((await readNetwork(folder.at("net"))).rule);
  }
  notEqual(...rules);
  const { code, stdout } = await shell(
    "hopflow sweep --patterns - --threshold 5 --rule hebbian --loads 0.5 --seeds 1 --save-networks --out run < grey.csv && " +
      "hopflow recall run/networks/* grey.csv --threshold 5",
    folder,
  );
  deepEqual([code, stdout], [0, "1,0,1,0\n1,1,0,0\n"]);
});

longTest("the first of some gzipped grey patterns are stored, and their threshold is remembered for cues", async () => {
  using folder = scratch();
  folder.write("grey.gz", gzipSync("200,10,180,0,255,30\n250,240,130,20,90,0\nnot a pattern\n"));
  const { stdout, stderr } = await shell(
    `hopflow store - --first 2 --threshold 127 --workers 2 --out net < grey.gz && hopflow recall net grey.gz --first 1 &&
     echo 1,1,1,0,0,0 | hopflow recall net -`,
    folder,
  );
  equal(stdout, "1,0,1,0,1,0\n1,1,1,0,0,0\n");
  match(stderr, /^2 of 2 patterns .*\nThe cues were read by the network's threshold of 127\n1 of 1 .*\n1 of 1 .*\n$/);
  equal((await readNetwork(folder.at("net"))).threshold, 127);
});
