import { deepEqual, equal, ok } from "node:assert/strict";
import { EMPTY, from, lastValueFrom } from "rxjs";
import { fixedPoints, generatePatterns, grid, readDataset, recall, seeds, trainEpochs } from "hopflow";
import stopping, { parameters } from "../../../../pipeline/paper/experiments/authors_stop_pipeline.ts";
import { images } from "../../../../pipeline/paper/experiments/images.ts";
import logistic, { rules } from "../../../../pipeline/paper/experiments/logistic_pipeline.ts";
import { labAt } from "../../../../pipeline/paper/lab.ts";
import { close } from "../../../support/close.ts";
import { collect } from "../../../support/trials.ts";

Deno.test("the authors' stop ends at the first perfect checkpoint, and training on records the same accuracy", async () => {
  const axes = { neurons: 30, load: [1, 2], epochs: 300, seed: seeds(2) };
  const checkpoints = await collect(from(grid(axes)).pipe(generatePatterns(), trainEpochs(), recall()));
  const ends = [...Map.groupBy(checkpoints, ({ load, seed }) => `${load} ${seed}`).values()]
    .map((curve) => curve.find((checkpoint) => !fixedPoints(checkpoint).includes(false)) ?? curve.at(-1));
  const run = (train_on) => collect(stopping(from(grid({ ...axes, train_on }, { parameters }))));
  const [stopped, whole] = [await run(false), await run(true)], epochsOf = (trials) => trials.map(({ epoch }) => epoch);
  deepEqual([epochsOf(stopped), epochsOf(whole)], [epochsOf(ends), [300, 300, 300, 300]]);
  deepEqual(epochsOf(ends).map((epoch) => epoch < 300), [true, true, false, false]);
  for (const trials of [stopped, whole]) {
    deepEqual(trials.map(({ accuracy_stopped }) => accuracy_stopped), ends.map(({ accuracy_cos }) => accuracy_cos));
  }
});

Deno.test("logistic regression on the hidden codes stores a load that no pairwise network can", async () => {
  const trials = await collect(
    logistic(from(grid({ rule: "logistic", neurons: 40, load: 2.5, hidden: 80 }, { rules }))),
  );
  ok(trials[0].accuracy_cos > 0.95 && trials.at(-1).accuracy_cos < 0.9);
});

Deno.test("the floor of the images is the cosine of a blank one, which the share of pixels that are on gives", async () => {
  const lab = { ...labAt("long", "unused"), sweep: () => EMPTY };
  const rows = (await lastValueFrom(images.tables(lab).recall)).objects().filter(({ patterns }) => patterns === 1000);
  const { values } = (await readDataset("fashion")).patterns,
    on = values.filter((value) => value > 0).length / values.length;
  equal(rows[0].memory, "a blank image");
  close(
    rows.filter(({ metric }) => metric === "accuracy_cos").map(({ median }) => median),
    [1 - 2 * on, 1 - 2 * on],
    1e-9,
  );
});
