import { deepEqual, equal } from "node:assert/strict";
import { summaryTable } from "hopflow";
import { estimateText } from "../../../stages/results/display/estimate_text.ts";
import { about, above, below, highest, less, lowest, measured } from "../../../pipeline/paper/score.ts";

const ours = (low, high) => ({ value: (low + high) / 2, low, high, seeds: 20 });

Deno.test("ours agrees with an interval if the two overlap or touch", () => {
  const verdicts = [[1.4, 1.55], [1.4, 1.56], [1.57, 1.58], [1.5, 1.7], [1.61, 1.7], [1.62, 1.7]]
    .map((ends) => about("", { value: 1.59, low: 1.56, high: 1.61 }, ours(...ends)).agrees);
  deepEqual(verdicts, [false, true, true, true, true, false]);
});

Deno.test("ours agrees with a bare number within one step of a scan", () => {
  const verdicts = [0.11, 0.12, 0.16, 0.17].map((value) => about("", { value: 0.14 }, { value, seeds: 1 }).agrees);
  deepEqual(verdicts, [false, true, true, false]);
});

Deno.test("an ordering holds only if the intervals are apart", () => {
  const others = [ours(0, 0.9), ours(0, 1), ours(2, 3), ours(2.1, 3)];
  deepEqual(others.map((other) => below("", "", other, ours(1, 2)).agrees), [true, false, false, false]);
  deepEqual(others.map((other) => above("", "", other, ours(1, 2)).agrees), [false, false, false, true]);
});

Deno.test("what was not measured at the paper's size gets no verdict", () => {
  const rows = [{ rule: "a", neurons: 20, epochs: 5000 }, { rule: "b", neurons: 100, epochs: 40 }, {
    rule: "c",
    neurons: 100,
    epochs: null,
  }];
  const summary = summaryTable(rows.map((row) => ({ ...row, capacity: 1 })), { by: ["rule", "neurons", "epochs"] });
  deepEqual([..."abc"].map((rule) => about("", { value: 1 }, measured(summary, { rule })).agrees), [
    undefined,
    undefined,
    true,
  ]);
  equal(below("", "", ours(0, 1), undefined).agrees, undefined);
});

Deno.test("an estimate is written without the noise of floats", () => {
  equal(estimateText({ value: 3.3899999999999997, low: -1e-17, high: 1.5750000000000002 }), "3.39 [0.00, 1.575]");
});

Deno.test("a difference has every difference between two intervals, and the seeds of the weaker one", () => {
  deepEqual(less(ours(3, 5), { ...ours(1, 2), seeds: 7 }), { value: 2.5, low: 1, high: 4, seeds: 7 });
  equal(less(ours(3, 5), undefined), undefined);
  equal(above("", "", ours(3, 5), { ...ours(1, 2), seeds: 3 }).ours.seeds, 3);
  const seedsOf = (...counts) => less(...counts.map((seeds) => ({ ...ours(1, 2), seeds }))).seeds;
  deepEqual([seedsOf(10, 20), seedsOf(20, 9), seedsOf(5, 7)], [10, 9, 7]);
});

Deno.test("the lowest and the highest of some estimates need them all", () => {
  const all = [ours(2, 3), ours(0, 1), ours(4, 5)];
  deepEqual([lowest(all), highest(all), highest([...all, undefined])], [all[1], all[2], undefined]);
});
