import { deepEqual, equal, ok } from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { readCatalogue } from "../../../pipeline/play/catalogue.ts";
import { guideSteps } from "../../../pipeline/play/guide_steps.ts";
import { trainingSettingsOf, USUAL_SETTINGS } from "../../../pipeline/play/settings.ts";
import { Trainer } from "../../../pipeline/play/worker/trainer.ts";
import { parseNetwork } from "../../../stages/stored/network_format.ts";
import { succeed } from "../../support/commands.ts";
import { namesIn, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const catalogue = await readCatalogue(), trainer = new Trainer(catalogue);
const settingsWith = (changes) => trainingSettingsOf({ ...USUAL_SETTINGS, ...changes });
const lastPlace = (settings) => trainer.frame(settings, 0).epochs.length - 1;
const STRIPES = ["10".repeat(50), "1100".repeat(25), "0".repeat(50) + "1".repeat(50)];

const CASES = {
  "random patterns": { count: 29, seed: 7 },
  "digits, measured alike": { patterns: "digits", count: 21, alike: true },
  "letters, by a goal of one's own": {
    patterns: "letters",
    count: 26,
    goal: { red: 0.9, unq_r: -0.2, unq_t: 0, syn: 0.07, res: 0 },
  },
  "drawings, by a preset": { patterns: "drawn", drawn: STRIPES, goal: catalogue.presets.at(-1).goal },
  "one drawing, and no goal": {
    patterns: "drawn",
    drawn: STRIPES.slice(2),
    goal: { ...USUAL_SETTINGS.goal, red: 0 },
  },
};

for (const [name, changes] of Object.entries(CASES)) {
  Deno.test(`a frame in mid-training has the numbers of its command: ${name}`, async () => {
    using folder = scratch();
    const settings = settingsWith(changes), frame = trainer.frame(settings, 12);
    folder.write("drawn", settings.drawn.join("\n"));
    const line = frame.command.split("deno task ")[1].replace("--patterns -", "--patterns drawn");
    const { stdout } = await succeed(`${line} --workers 1 --no-figure --save-networks --out run`, folder);
    const rows = parse(stdout, { columns: true, cast: true });
    for (const network of ["hebbian", "infomorphic"]) {
      const { rule, share, cosine, atoms, recalled } = frame[network];
      const { accuracy_threshold, accuracy_cos, red, unq_r, unq_t, syn, res } = rows.find((row) => row.rule === rule);
      deepEqual([share, cosine, atoms], [accuracy_threshold, accuracy_cos, { red, unq_r, unq_t, syn, res }]);
      equal(recalled.filter(Boolean).length / recalled.length, share);
    }
    if (settings.patterns === "drawn") return;
    const files = namesIn(folder.at("run/networks")).map((name) => Deno.readFileSync(folder.at("run/networks", name)));
    const withoutRow = (bytes) => ({ ...parseNetwork(bytes, []), trial: null });
    for (const network of ["hebbian", "infomorphic"]) {
      const own = withoutRow(trainer.file(settings, 12, network));
      deepEqual(own, files.map(withoutRow).find(({ rule }) => rule === own.rule));
    }
  });
}

Deno.test("an answer does not depend on what was asked before", () => {
  const settings = settingsWith({ count: 20 }), first = new Trainer(catalogue).frame(settings, 5);
  trainer.frame(settings, 9);
  deepEqual(trainer.frame(settings, 5), first);
  trainer.frame(settingsWith({ count: 21 }), 2);
  deepEqual(trainer.frame(settings, 5), first);
});

Deno.test("the plane has the fields of Hebb's rule, in the order in which the patterns were drawn", () => {
  const drawn = [...STRIPES, "01".repeat(50)],
    { bitmaps, hebbian } = trainer.frame(settingsWith({ patterns: "drawn", drawn }), 0);
  deepEqual([bitmaps, hebbian.pinned], [drawn, []]);
  const all = drawn.map((bitmap) => Array.from(bitmap, (pixel) => 2 * pixel - 1));
  const fieldOf = (own, i) =>
    all.reduce(
      (sum, other) => sum + other[i] * other.reduce((dot, value, j) => dot + (j !== i) * value * own[j], 0),
      0,
    );
  deepEqual(Array.from(hebbian.fields), all.flatMap((own) => own.map((_, i) => fieldOf(own, i))));
});

longTest("what the guide says happens at each of its steps", () => {
  const [completes, overflows, ...others] = guideSteps(catalogue).map((step) => {
    const settings = settingsWith(step.settings),
      place = lastPlace(settings),
      { flips } = { ...USUAL_SETTINGS, ...step.settings };
    const [first, last] = [0, place].map((place) => trainer.frame(settings, place));
    const repairs = last.bitmaps.slice(0, 10).map((bitmap, p) =>
      trainer.recall(settings, place, trainer.noisy(settings, p, flips)).infomorphic.states.at(-1) === bitmap
    );
    return { first, last, repairs, shares: [last.infomorphic.share, last.hebbian.share] };
  });
  deepEqual([completes.shares, completes.repairs], [[1, 1], [true, true, true]]);
  deepEqual([overflows.shares, overflows.repairs[0], overflows.last.bitmaps.length], [[1, 0], true, 26]);
  for (const { first, last, shares } of others) {
    deepEqual([first.infomorphic.share, ...shares], [0, 1, 0]);
    ok(first.infomorphic.atoms.red < 0.7 && last.infomorphic.atoms.red > 0.95);
  }
  deepEqual([others.at(-1).last.bitmaps.length, others.at(-1).repairs.includes(true)], [140, false]);
});
