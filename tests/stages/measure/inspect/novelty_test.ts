import { deepEqual, equal, ok } from "node:assert/strict";
import { of } from "rxjs";
import { createNetwork, measureNovelty, noveltyOf, recallByAge, scoreRecall, trainNetwork } from "hopflow";
import { areaUnderRoc } from "../../../../stages/math/numerics/area_under_roc.ts";
import { close } from "../../../support/close.ts";
import { collect, patterned } from "../../../support/trials.ts";

const measured = async (trial, options) => (await collect(of(trial).pipe(measureNovelty(options))))[0];

Deno.test("novelty is the share of the known elements that their fields do not uphold", () => {
  const values = Int8Array.of(1, 1, 1, -1, 1, 1, -1, 0, 1, 0, 0, 0);
  // The fields are 1, 1, 1, 3; then 0, 0, 2, 1; then 0, 1, 1, 1.
  deepEqual(noveltyOf(createNetwork(4, () => 1), { neurons: 4, count: 3, values }), [1 / 4, 1, 1]);
});

Deno.test("the area under the ROC curve counts the pairs in the right order, and ties by half", () => {
  deepEqual([[[1, 2], [3]], [[3], [1, 2]], [[1, 2, 3], [2, 4]]].map((pair) => areaUnderRoc(...pair)), [1, 0, 0.75]);
});

Deno.test("at load 1, novelty tells stored from unseen patterns under rules of any scale and kind", async () => {
  for (const rule of ["online", "redundancy", "gardner", "modern"]) {
    const { novelty, novelty_auc } = await measured(trainNetwork(patterned({ rule, neurons: 60, epochs: 200 })));
    deepEqual([novelty, novelty_auc], [0, 1], rule);
  }
});

Deno.test("Hebbian novelty is the error of one step, and a network that learnt nothing is at chance", async () => {
  const trained = trainNetwork(patterned({ rule: "hebbian", neurons: 200 })), hebbian = await measured(trained);
  // 1 − Φ(1/√α), and a fair coin.
  close([hebbian.novelty, hebbian.novelty_unseen], [0.1587, 0.5], 0.015);
  equal((await measured({ ...trained, network: createNetwork(200, () => 0) })).novelty_auc, 0.5);
  const { network } = trainNetwork(patterned({ rule: "hebbian", neurons: 200, seed: 1 }));
  close((await measured({ ...trained, network })).novelty_auc, 0.5, 0.1);
  equal((await measured(trained, { novelty: ({ neurons }) => () => neurons })).novelty_unseen, 200);
});

Deno.test("recall by age starts at the last pattern, and its mean is the trial's accuracy", async () => {
  const trained = trainNetwork(
    patterned({ rule: "online", presentation: "stream", epochs: 5, load: 0.8, flips: 0.05 }),
  );
  const rows = await collect(of(trained).pipe(recallByAge()));
  deepEqual(rows.map(({ age }) => age), [...Array(80).keys()]);
  close(rows.reduce((sum, { cosine }) => sum + cosine, 0) / 80, scoreRecall(trained).accuracy_cos, 1e-12);
  ok(rows[0].cosine > 0.9 && rows[79].cosine < 0.6);
});

Deno.test("in a long stream, decay keeps more of the recent patterns, and none of the old", async () => {
  const stream = { rule: "online", presentation: "stream", load: 10, epochs: 10 };
  const [without, decaying] = await Promise.all([0, 0.02].map(async (weight_decay) => {
    const rows = await collect(of(trainNetwork(patterned({ ...stream, weight_decay }))).pipe(recallByAge()));
    return rows.filter(({ cosine }) => cosine >= 0.95).map(({ age }) => age);
  }));
  ok(without.length < decaying.length && decaying[0] === 0 && decaying.at(-1) < 30, `${without}; ${decaying}`);
});
