// The simplest rival of the hidden neurons' goal. It has the same codes, the same competition and as many weights, but
// each neuron learns its target by logistic regression, one pattern at a time.

import {
  createMemory,
  defineRule,
  generatePatterns,
  hiddenCodes,
  type MemoryKind,
  optionalParameter,
  type Patterned,
  type Pipeline,
  range,
  recall,
  seededRandom,
  train,
} from "hopflow";
import { concatMap } from "rxjs";

/** The passes over the patterns, and the probability of a flip in a cue, which is as in the goal's training. */
const PASSES = 100, FLIPS = 0.1;

/** The first rate on a weight from a visible neuron, and from a hidden one, which is seldom on. Both fall to 0. */
const RATE = 0.05, CODE_RATE = 2;

/** Each array has a row for each neuron. A row of `up` and of `across` ends in the neuron's bias. */
type Weights = { neurons: number; active: number; up: Float32Array; across: Float32Array; down: Float32Array };

/** The field of the neuron with this row of weights, in a state. */
function fieldOf(weights: Float32Array, row: number, state: Int8Array): number {
  const first = row * (state.length + 1);
  let field = weights[first + state.length];
  for (let j = 0; j < state.length; j++) field += weights[first + j] * state[j];
  return field;
}

/** The field of visible neuron i in a state, while the hidden neurons of a code are on. */
function visibleField({ neurons, across, down }: Weights, i: number, state: Int8Array, code: number[]): number {
  return code.reduce((field, h) => field + down[h * neurons + i], fieldOf(across, i, state));
}

const twoLayers: MemoryKind<Weights> = {
  name: "logistic",
  open(weights) {
    const { neurons, active, up, down } = weights, hidden = range(0, down.length / neurons - 1, 1);
    return {
      neurons,
      fields: ({ count, values }) =>
        range(0, count - 1, 1).flatMap((p) => {
          const state = values.subarray(p * neurons, (p + 1) * neurons),
            scores = hidden.map((h) => fieldOf(up, h, state));
          const winners = hidden.toSorted((a, b) => scores[b] - scores[a]).slice(0, active);
          return Array.from(state, (_, i) => visibleField(weights, i, state, winners));
        }),
    };
  },
};

/** The slope of the log-likelihood of a target of ±1 along the field. */
const slopeOf = (field: number, target: number): number => target / (1 + Math.exp(target * field));

/** Adds a multiple of a state to a neuron's row of weights, unless that would change next to nothing. */
function learn(weights: Float32Array, row: number, state: Int8Array, step: number): void {
  if (Math.abs(step) < 1e-6) return;
  const first = row * (state.length + 1);
  for (let j = 0; j < state.length; j++) weights[first + j] += step * state[j];
  weights[first + state.length] += step;
}

function regress(trial: Patterned): Weights {
  const { neurons, count, values } = trial.patterns, random = seededRandom("logistic", trial.seed);
  const { codes, active } = hiddenCodes(trial, optionalParameter(trial, "hidden")),
    hidden = range(0, codes.neurons - 1, 1);
  const [up, across] = [codes.neurons, neurons].map((rows) => new Float32Array(rows * (neurons + 1)));
  const weights = { neurons, active, up, across, down: new Float32Array(codes.neurons * neurons) };
  for (let step = 0; step < PASSES * count; step++) {
    const p = step % count,
      left = 1 - step / (PASSES * count),
      pattern = values.subarray(p * neurons, (p + 1) * neurons);
    const cue = pattern.map((value) => random() < FLIPS ? -value : value),
      targetOf = (h: number): number => codes.values[p * codes.neurons + h];
    for (const h of hidden) learn(up, h, cue, RATE * left * slopeOf(fieldOf(up, h, cue), targetOf(h)));
    const code = hidden.filter((h) => targetOf(h) > 0);
    pattern.forEach((target, i) => {
      const slope = left * slopeOf(visibleField(weights, i, cue, code), target);
      learn(across, i, cue, RATE * slope);
      across[i * (neurons + 1) + i] = 0;
      for (const h of code) weights.down[h * neurons + i] += CODE_RATE * slope;
    });
  }
  return weights;
}

export const rules = [
  defineRule({
    name: "logistic",
    reads: [],
    honours: ["hidden"],
    solve: (trial) => createMemory(twoLayers, regress(trial)),
  }),
];

const pipeline: Pipeline = (trial$) =>
  trial$.pipe(
    generatePatterns(),
    train({ rules }),
    concatMap((trial) => range(0, 0.3, 0.05).map((flips) => ({ ...trial, flips }))),
    recall(),
  );
export default pipeline;
