// The definition of an epoch: docs/reference/method.md line by line, in float64, with every bin and no shortcut.

import { largestMagnitude } from "../math/numerics/vectors.ts";
import { ascentAlong } from "./ascent_along.ts";
import { hardBin } from "./hard_bin.ts";
import {
  type Coefficients,
  type Estimator,
  goalOf,
  type Kernel,
  type Objective,
  sizeOf,
  type Weights,
} from "./kernel.ts";
import { sigmoid } from "./sigmoid.ts";
import { softBin, softRange } from "./soft_bin.ts";

/** One neuron's response to one pattern. `t` and the index of `output` are 0 for −1 and 1 for +1. */
interface Sample {
  readonly t: number;
  readonly output: readonly [silent: number, firing: number];
  /** k_b, and ∂k_b/∂r. */
  readonly k: readonly number[];
  readonly kSlope: readonly number[];
}

const cell = (b: number, t: number, y: number): number => 4 * b + 2 * t + y;
const share = (part: number, whole: number): number => whole > 0 ? part / whole : 0;

function each<T>(length: number, value: (index: number) => T): T[] {
  const values = new Array<T>(length);
  for (let index = 0; index < length; index++) values[index] = value(index);
  return values;
}

function sum(length: number, term: (index: number) => number): number {
  let total = 0;
  for (let index = 0; index < length; index++) total += term(index);
  return total;
}

function softMembership(r: number, low: number, width: number, { bins, binning }: Estimator): [number[], number[]] {
  const softness = binning === "soft-relative" ? width / 2 : 0.5;
  const raw = each(bins, (b) => softBin(r - (low + (b + 0.5) * width), width, softness));
  const total = sum(bins, (b) => raw[b].value);
  const totalSlope = sum(bins, (b) => raw[b].slope);
  return [
    raw.map(({ value }) => value / total),
    raw.map(({ value, slope }) => (slope - value * totalSlope / total) / total),
  ];
}

/** Yields each neuron's samples in turn. */
function* respond(weights: Weights, estimator: Estimator, cues = estimator.patterns.values): Generator<Sample[]> {
  const { neurons, inputs, count } = sizeOf(estimator), { binning, bins } = estimator;
  const xi = (estimator.targets ?? estimator.patterns).values;
  const field = (i: number, p: number): number =>
    sum(inputs, (j) => weights.recurrent[i * inputs + j] * cues[p * inputs + j]);
  const fields = each(neurons, (i) => each(count, (p) => field(i, p)));
  const { low, high } = softRange(fields.flat());

  for (const [i, own] of fields.entries()) {
    const largest = largestMagnitude(own);
    yield own.map((r, p) => {
      const target = xi[p * neurons + i];
      const drive = r + weights.target[i] * target;
      const [k, kSlope] = binning === "hard"
        ? [each(bins, (b) => Number(b === hardBin(r, largest, bins))), each(bins, () => 0)]
        : softMembership(r, low, (high - low) / bins, estimator);
      return { t: Number(target > 0), output: [sigmoid(-drive), sigmoid(drive)], k, kSlope };
    });
  }
}

/** P(b, t, y). */
function histogram(samples: readonly Sample[], bins: number): Float64Array {
  const joint = new Float64Array(4 * bins);
  for (const { t, output, k } of samples) {
    for (let b = 0; b < bins; b++) {
      for (let y = 0; y < 2; y++) joint[cell(b, t, y)] += k[b] * output[y] / samples.length;
    }
  }
  return joint;
}

/** D(b, t, y) = ∂G/∂P(b, t, y). */
function goalSlope(joint: Float64Array, goal: Coefficients, { bins, gradient }: Objective): number[] {
  const [cShared, cRecurrent, cTarget, cBoth, cEntropy] = goal;
  type Event = (b: number, t: number, y: number) => number;
  const targets = each(2, (t) => each(2, (y) => sum(bins, (b) => joint[cell(b, t, y)])));
  const both: Event = (b, t, y) => joint[cell(b, t, y)];
  const recurrent: Event = (b, _, y) => both(b, 0, y) + both(b, 1, y);
  const target: Event = (_, t, y) => targets[t][y];
  const either: Event = (b, t, y) => target(b, t, y) + both(b, 1 - t, y);
  const output = (y: number): number => targets[0][y] + targets[1][y];
  const overOutputs = (event: Event, b: number, t: number): number => event(b, t, 0) + event(b, t, 1);

  const u = (b: number, t: number): number => share(overOutputs(both, b, t), overOutputs(either, b, t));
  const q: Event = (b, t, y) => share(both(b, t, y), either(b, t, y)) - (gradient === "exact" ? u(b, t) : 0);
  const qOverBins = each(2, (t) => each(2, (y) => sum(bins, (b) => q(b, t, y))));

  return each(4 * bins, (index) => {
    const [b, t, y] = [index >> 2, index >> 1 & 1, index & 1];
    const logRatio = (event: Event): number => {
      const ratio = event(b, t, y) / (overOutputs(event, b, t) * output(y) + 1e-10);
      return ratio < 1e-7 ? 0 : Math.log2(ratio);
    };
    return cShared * (logRatio(either) + (qOverBins[t][y] + q(b, 1 - t, y)) / Math.LN2) +
      cRecurrent * logRatio(recurrent) + cTarget * logRatio(target) + cBoth * logRatio(both) -
      cEntropy * Math.log2(output(y) + 1e-10);
  });
}

function gradient(weights: Weights, objective: Objective, cues = objective.patterns.values): Weights<Float64Array> {
  const { neurons, inputs, count } = sizeOf(objective), { bins, isFeedforward } = objective;
  const xi = (objective.targets ?? objective.patterns).values;
  const [recurrent, target] = [new Float64Array(neurons * inputs), new Float64Array(neurons)];
  respond(weights, objective, cues).forEach((samples, i) => {
    const slope = goalSlope(histogram(samples, bins), goalOf(objective.goals, i), objective);
    const viaFiring = samples.map(({ t, output: [silent, firing], k }) =>
      sum(bins, (b) => k[b] * firing * silent * (slope[cell(b, t, 1)] - slope[cell(b, t, 0)])) / count
    );
    const viaBins = samples.map(({ t, output: [silent, firing], kSlope }) =>
      sum(bins, (b) => kSlope[b] * (firing * slope[cell(b, t, 1)] + silent * slope[cell(b, t, 0)])) / count
    );
    const alongWeight = (j: number): number => sum(count, (p) => (viaFiring[p] + viaBins[p]) * cues[p * inputs + j]);
    recurrent.set(each(inputs, (j) => j === i && !isFeedforward ? 0 : alongWeight(j)), i * inputs);
    target[i] = sum(count, (p) => viaFiring[p] * xi[p * neurons + i]);
  });
  return { recurrent, target };
}

/** The epoch in plain float64: slow, and the place to try a change first. */
export const float64Kernel: Kernel = {
  joints: (weights, estimator) => respond(weights, estimator).map((own) => histogram(own, estimator.bins)),
  gradient,
  ascent: (start, objective, training) =>
    ascentAlong(
      (weights, cues, goals) => gradient(weights, { ...objective, goals }, cues.values),
      start,
      objective,
      training,
    ),
};
