import { deepEqual, equal, match, ok } from "node:assert/strict";
import { capacity, grid, scoreRecall, seeds, summarize, sweep, trainNetwork } from "hopflow";
import { close } from "../../../support/close.ts";
import { longTest } from "../../../support/programs.ts";
import { collect, dot, patterned, rowsOf, weightRows } from "../../../support/trials.ts";

/** The descent of tests/fixtures/mpf_descent.py, for neurons of 0 and 1 and in float64. Gives W and the bias for ±1. */
function byTheBook({ patterns }) {
  const xi = rowsOf(patterns), x = xi.map((row) => row.map((value) => (value + 1) / 2));
  const w = xi[0].map(() => xi[0].map(() => 0)), threshold = xi[0].map(() => 0);
  for (let step = 0; step < 40_000; step++) {
    const slopes = w.map((row, i) =>
      xi.map((own, p) => own[i] * Math.exp(own[i] * (threshold[i] - dot(row, x[p]))) / xi.length)
    );
    slopes.forEach((own, i) =>
      own.forEach((slope, p) => {
        threshold[i] -= 0.02 * slope;
        for (let j = 0; j < w.length; j++) if (j !== i) w[j][i] = w[i][j] += 0.04 * slope * x[p][j];
      })
    );
  }
  return [
    w.map((row) => row.map((weight) => weight / 2)),
    w.map((row, i) => row.reduce((a, b) => a + b) / 2 - threshold[i]),
  ];
}

Deno.test("mpf-descent takes the authors' 40,000 steps, whatever the epochs are", () => {
  for (const [neurons, load, epochs] of [[7, 0.7, 3], [18, 0.3, 100_000]]) {
    const trial = patterned({ rule: "mpf-descent", neurons, load, epochs }), { network, epoch } = trainNetwork(trial);
    const [weights, bias] = byTheBook(trial), own = weightRows(network);
    equal(epoch, 40_000);
    close([...own, [...network.bias]], [...weights, bias], 2e-3);
    deepEqual(own, own.map((row, i) => row.map((_, j) => own[j][i])));
  }
});

Deno.test("mpf-descent stops sooner under stop_when_stored, and a run says that epochs has no effect", async () => {
  const trained = trainNetwork(patterned({ rule: "mpf-descent", neurons: 30, load: 0.5, stop_when_stored: true }));
  ok(trained.epoch < 1000 && scoreRecall(trained).accuracy_cos >= 0.95);
  const notices = [], trials = grid({ rule: "mpf-descent", neurons: 10, epochs: [5, 6] });
  const [first, second] = await collect(
    sweep(trials, undefined, { workers: 1, onNotice: (notice) => notices.push(notice) }),
  );
  deepEqual({ ...first, epochs: 6 }, second);
  match(notices[0], /epochs has no effect on the rule mpf-descent/);
});

longTest("mpf-descent stores 1.30 to 1.42 patterns per neuron, as its NumPy version does", async () => {
  const scans = await collect(
    capacity(grid({ rule: "mpf-descent", seed: seeds(3) }), undefined, { from: 1.28, step: 0.04 }),
  );
  const { median } = summarize(scans.map(({ capacity }) => capacity));
  ok(1.3 <= median && median <= 1.42, `${median}`);
});
