import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { inspect } from "node:util";
import { from } from "rxjs";
import {
  createMemory,
  energyOf,
  fieldsOf,
  fixedPoints,
  followRecall,
  inputDistributions,
  measureWeights,
  neuronAtoms,
  patternsFrom,
  scoreControl,
  scoreRecall,
  toleratedFlips,
  trainEpochs,
  trainNetwork,
} from "hopflow";
import { collect, dot, patterned, rowsOf, weightRows } from "../../support/trials.ts";

/** W y, the slow way. */
const linear = {
  name: "linear",
  open: ({ matrix: { rows: neurons, values: weights } }) => ({
    neurons,
    fields: (states) =>
      rowsOf(states).flatMap((state) => weightRows({ neurons, weights }).map((row) => dot(row, state))),
  }),
};
const linearOf = ({ neurons, weights }) =>
  createMemory(linear, { matrix: { rows: neurons, columns: neurons, values: weights } });

const trainBy = (solve, spec = {}) =>
  trainNetwork(patterned({ rule: "own", neurons: 4, load: 0.5, ...spec }), { rules: [{ name: "own", solve }] });

Deno.test("a memory that gives a pairwise network's fields gets every measurement that this gets", async () => {
  for (const update of ["synchronous", "sequential", "stochastic"]) {
    const spec = { neurons: 25, load: 0.2, flips: 0.1, mask: 0.2, bias: 0.3, pin_constant: true, update };
    const hebb = (trial) => trainNetwork({ ...trial, rule: "hebbian", pin_constant: false }).network;
    const [pairwise, own] = await Promise.all([hebb, (trial) => linearOf(hebb(trial))].map(async (solve) => {
      const trial = trainBy(solve, spec), steps = await collect(from([trial]).pipe(followRecall()));
      const measures = [scoreRecall, scoreControl, toleratedFlips, neuronAtoms, inputDistributions, fixedPoints];
      return [...measures.map((measure) => measure(trial)), steps.map(({ state }) => state)];
    }));
    deepEqual(own, pairwise);
  }
});

Deno.test("a memory has no weights to read and no energy unless it gives one, but can be copied and printed", () => {
  const network = linearOf({ neurons: 2, weights: Float32Array.of(0, 1, 2, 0) });
  throws(() => network.weights, /Cannot read the weights of a linear memory: only a pairwise network has them/);
  throws(() => network.bias, /Cannot read the biases/);
  throws(() => energyOf(network), /has none of its own/);
  throws(() => fieldsOf(network, patternsFrom([[1]])), /the states have 1 elements, the network 2 neurons/);
  deepEqual([...fieldsOf({ ...network, note: "mine" }, patternsFrom([[1, -1]]))], [-1, 2]);
  match(inspect(network), /neurons: 2/);
});

Deno.test("a pairwise network keeps its own properties, and answers by the weights that it has now", () => {
  const { network } = trainNetwork(patterned({ rule: "hebbian", neurons: 2, load: 0.5 }));
  const changed = { ...network, weights: Float32Array.of(0, 3, 4, 0), bias: Float32Array.of(1, 0), fields: "mine" };
  deepEqual([...fieldsOf(changed, { neurons: 2, count: 2, values: Int8Array.of(1, -1, 0, 1) })], [-2, 4, 4, 0]);
});

Deno.test("what is no memory of the trial's size is refused with its cause", () => {
  const answering = (fields, neurons = 4) => () => createMemory({ name: "odd", open: () => ({ neurons, fields }) }, {});
  for (
    const [solve, cause] of [
      [() => ({ neurons: 4, fields: () => [] }), /one that gives its own fields is made by createMemory/],
      [answering(() => [], 5), /its memory does not have 4 neurons/],
      [answering(undefined), /Cannot open the memory odd: it needs/],
      [answering((states) => rowsOf(states)), /a finite number for each of the 4 neurons in each of the 2 states/],
      [answering(({ values }) => Array.from(values, () => NaN)), /a finite number for each/],
      [() => createMemory(linear, { matrix: [[1]] }), /Cannot keep matrix in a memory/],
      [() => createMemory(linear, { rate: NaN }), /Cannot keep rate in a memory/],
    ]
  ) throws(() => scoreRecall(trainBy(solve)), cause);
});

Deno.test("each checkpoint keeps what a memory had learnt by then", async () => {
  const start = () => {
    const weights = new Float32Array(4), network = linearOf({ neurons: 2, weights });
    return (epochs) => (weights[1] += epochs, network);
  };
  const trial$ = from([patterned({ rule: "own", neurons: 2, epochs: 3 })]);
  const checkpoints = await collect(trial$.pipe(trainEpochs({ rules: [{ name: "own", start }] })));
  deepEqual(checkpoints.map(({ network }) => fieldsOf(network, patternsFrom([[1, 1]]))[0]), [1, 2, 3]);
});

Deno.test("the account counts each weight, and the bits of those patterns alone that are held", async () => {
  // Each neuron is on in two of the four, and so holds one bit of each.
  const patterns = patternsFrom(
    ["++--++--", "+-+--+-+", "-+-++-+-", "--++--++"].map((row) => [...row].map((mark) => +`${mark}1`)),
  );
  const trials = ["hebbian", "modern"].map((rule) => trainNetwork({ ...patterned({ rule, neurons: 8 }), patterns }));
  const blank = { ...trials[0], network: linearOf({ neurons: 8, weights: new Float32Array(64) }) };
  const accounts = await collect(from([...trials, blank]).pipe(measureWeights()));
  deepEqual(accounts.map(({ weights, bits_per_weight }) => [weights, bits_per_weight]), [[56, 32 / 56], [32, 1], [
    64,
    0,
  ]]);
  ok(accounts.every((account) => account.patterns === patterns));
  equal(scoreRecall(blank).accuracy_cos, 1);
});
