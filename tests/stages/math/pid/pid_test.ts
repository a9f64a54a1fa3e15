import { deepEqual, equal, notDeepEqual, ok } from "node:assert/strict";
import { aggregate, evaluateGoal, grid, inputDistributions, meanAtoms, seeds, sweep, trainNetwork } from "hopflow";
import { ATOMS } from "../../../../stages/math/pid/atoms.ts";
import { MEASURE_NAMES } from "../../../../stages/math/pid/measures.ts";
import { close } from "../../../support/close.ts";
import { fixture } from "../../../support/files.ts";
import { longTest } from "../../../support/programs.ts";
import { collect, patterned, rowsOf, weightRows } from "../../../support/trials.ts";

Deno.test("the measure changes the atoms of any rule, but neither its informations nor its training", () => {
  for (const rule of ["hebbian", "redundancy", "mpf"]) {
    const trials = MEASURE_NAMES.map((measure) =>
      trainNetwork(patterned({ rule, neurons: 20, load: 3, epochs: 30, measure }))
    );
    const informations = trials.map(meanAtoms).map((
      { red, unq_r, unq_t, syn, res },
    ) => [red + unq_r, red + unq_t, syn - red, res]);
    informations.forEach((own) => close(own, informations[0], 1e-9));
    trials.forEach(({ network }) => deepEqual(network, trials[0].network));
    notDeepEqual(meanAtoms(trials[1]), meanAtoms(trials[0]));
  }
});

Deno.test("samples limits the patterns that the atoms are estimated from, and not those that are stored", () => {
  const trained = (samples) => trainNetwork(patterned({ rule: "hebbian", neurons: 20, load: 2, samples }));
  deepEqual(trained(7).network, trained(0).network);
  deepEqual(meanAtoms(trained(1000)), meanAtoms(trained(0)));
  ok(
    inputDistributions(trained(7)).every(({ probability }) =>
      Math.abs(7 * probability - Math.round(7 * probability)) < 1e-9
    ),
  );
  equal(meanAtoms(trained(1)).red, 0);
});

Deno.test("an infomorphic network's atoms are those of its training, at the final weights", () => {
  const trial = trainNetwork(patterned({ neurons: 10, load: 2, epochs: 20, target_weight: 1, bins: 12 }));
  const weights = weightRows(trial.network);
  const { atoms } = evaluateGoal({
    weights,
    patterns: rowsOf(trial.patterns),
    goal: { red: 1 },
    targetWeight: 1,
    bins: 12,
    kernel: "float64",
  });
  for (const atom of ATOMS) close(meanAtoms(trial)[atom], atoms[atom].reduce((a, b) => a + b) / 10, 1e-4, atom);
});

longTest("a Hebbian sweep has the accuracy and atoms of NumPy's", async () => {
  // One value of the fixture is an outlier, and a median of 1000 seeds stands in for it: see fixtures/README.md.
  const profile = fixture("hebbian_profile.json").map((row) =>
    row.load === 0.2 ? { ...row, accuracy_cos: 0.522 } : row
  );
  const trials = grid({ rule: "hebbian", neurons: 500, load: profile.map(({ load }) => load), seed: seeds(20) });
  const [summary] = await collect(sweep(trials).pipe(aggregate({ by: ["load"] })));
  for (const expected of profile) {
    for (const metric of ["accuracy_cos", ...ATOMS]) {
      const { median } = summary.objects().find((row) => row.load === expected.load && row.metric === metric);
      close(median, expected[metric], metric === "accuracy_cos" ? 0.04 : 0.01, `${metric} at ${expected.load}`);
    }
  }
});
