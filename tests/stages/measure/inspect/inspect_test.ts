import { deepEqual, equal, ok, rejects, throws } from "node:assert/strict";
import { of } from "rxjs";
import {
  createNetwork,
  energyOf,
  estimateInputs,
  estimateNeuronPid,
  evaluateGoal,
  followRecall,
  grid,
  inputDistributions,
  measureEnergy,
  patternsFrom,
  predict,
  scoreRecall,
  sweep,
  trainNetwork,
} from "hopflow";
import { ATOMS } from "../../../../stages/math/pid/atoms.ts";
import { close } from "../../../support/close.ts";
import { collect, patterned, rowsOf, weightRows } from "../../../support/trials.ts";

const trained = (spec) => trainNetwork(patterned({ neurons: 20, epochs: 30, ...spec }));
const through = (trial, stage) => collect(of(trial).pipe(stage));
const sum = (values) => values.reduce((a, b) => a + b, 0);

Deno.test("each neuron's row has the atoms of the float64 definition", async () => {
  const trial = trained({});
  const input = {
    weights: weightRows(trial.network),
    patterns: rowsOf(trial.patterns),
    goal: { red: 1 },
    kernel: "float64",
  };
  const { atoms } = evaluateGoal(input);
  const rows = await through(trial, estimateNeuronPid());
  deepEqual(rows.map(({ neuron }) => neuron), [...atoms.red.keys()]);
  for (const atom of ATOMS) close(rows.map((row) => row[atom]), atoms[atom], 1e-4, atom);
});

Deno.test("a neuron's inputs are its fields and targets, each in the bin that holds it", async () => {
  const patterns = patternsFrom([[1, 1, 1], [1, 1, 1], [-1, 1, 1], [-1, -1, -1]]);
  const trial = { ...patterned({ neurons: 3, bins: 4 }), patterns, network: createNetwork(3, () => 1, () => 1) };
  const cells = (await through(trial, estimateInputs())).filter(({ neuron }) => neuron === 0);
  // The fields are 3, 3, 3 and −1, and the bins divide ±3.
  deepEqual(cells.map(({ bin, field, target, probability, firing }) => [bin, field, target, probability, firing]), [
    [1, -0.75, -1, 0.25, 0],
    [3, 2.25, -1, 0.25, 1],
    [3, 2.25, 1, 0.5, 1],
  ]);
});

Deno.test("an infomorphic neuron's inputs have the mean field, target and firing of its patterns", () => {
  for (const binning of ["soft", "hard"]) {
    const trial = trained({ binning, bins: 400, epochs: 200 });
    const cells = inputDistributions(trial).filter(({ neuron }) => neuron === 5);
    const samples = rowsOf(trial.patterns).map((xi) => {
      const field = sum(weightRows(trial.network)[5].map((w, j) => w * xi[j]));
      return { field, target: xi[5], firing: 1 / (1 + Math.exp(-field - 2.3 * xi[5])) };
    });
    // Soft bins that reach past the outermost field are cut off, which pulls its mean inwards.
    for (const [part, tolerance] of [["field", 0.05], ["target", 1e-6], ["firing", 1e-6]]) {
      const expected = sum(samples.map((sample) => sample[part])) / samples.length;
      close(sum(cells.map((cell) => cell.probability * cell[part])), expected, tolerance, `${binning}: ${part}`);
    }
  }
});

Deno.test("the steps of recall lead from the damaged cue to the state that is scored", async () => {
  for (const update of ["synchronous", "sequential", "stochastic"]) {
    const trial = trained({ flips: 0.2, update });
    const rows = await through(trial, followRecall());
    const paths = [...Map.groupBy(rows, ({ pattern }) => pattern).values()];
    ok(
      paths.every((path) =>
        path[0].cosine === 0.6 && path.every(({ step, energy }, k) => step === k && energy === null)
      ),
    );
    close(sum(paths.map((path) => path.at(-1).cosine)) / 20, scoreRecall(trial).accuracy_cos, 1e-12);
    deepEqual(await through(trial, followRecall({ cues: 2 })), paths.slice(0, 2).flat());
  }
});

Deno.test("a state is drawn with # for +1", async () => {
  const trial = {
    ...patterned({ neurons: 3 }),
    patterns: patternsFrom([[1, 1, -1]]),
    network: createNetwork(3, () => 0, () => 1),
  };
  deepEqual((await through(trial, followRecall())).map(({ state, energy }) => [state, energy]), [["##.", -1], [
    "###",
    -3,
  ], ["###", -3]]);
});

Deno.test("sequential recall lowers the energy of every symmetric rule's network with each change", async () => {
  for (const rule of ["hebbian", "storkey", "pseudo-inverse", "mpf"]) {
    const rows = await through(trained({ rule, load: 0.5, flips: 0.3, update: "sequential" }), followRecall());
    const changes = rows.flatMap((row, k) =>
      row.step > 0 && row.state !== rows[k - 1].state ? row.energy - rows[k - 1].energy : []
    );
    ok(changes.length > 0 && changes.every((change) => change < 0), rule);
  }
});

Deno.test("one Hebbian pattern has the energy −N(N − 1)/2, and an asymmetric network none", async () => {
  equal((await through(trained({ rule: "hebbian", load: 0.05 }), measureEnergy()))[0].energy, -190);
  await rejects(through(trained({}), measureEnergy()), /not symmetric/);
  throws(() => energyOf(createNetwork(3, () => 1))([1, 1]), /has 2 elements/);
});

Deno.test("Gardner's bound is an empty cell where there is none", async () => {
  const rows = await collect(sweep(grid({ bias: [0, 0.5, 1] }), (trial$) => trial$.pipe(predict())));
  deepEqual(rows.map(({ gardner_capacity }) => gardner_capacity), [null, 2, null]);
});
