import { throws } from "node:assert/strict";
import fc from "fast-check";
import {
  aggregate,
  evaluateGoal,
  grid,
  jointFrom,
  meanAtoms,
  seeds,
  sharedExclusions,
  sweep,
  trainNetwork,
} from "hopflow";
import { ATOMS } from "../../../stages/pid/atoms.ts";
import { close } from "../../support/close.ts";
import { fixture } from "../../support/files.ts";
import { collect, patterned, rowsOf, SEEDED } from "../../support/trials.ts";

Deno.test("shared exclusions give the atoms of dit", () => {
  for (const { name, table, expected } of fixture("pid.json")) {
    const atoms = sharedExclusions(jointFrom(table));
    for (const atom of ATOMS) close(atoms[atom], expected.sx[atom], 1e-6, `${name}: ${atom}`);
  }
});

const value = fc.integer({ min: 0, max: 3 });
const tables = fc.array(fc.record({ r: value, t: value, y: value, p: fc.integer({ min: 1, max: 1000 }) }), {
  minLength: 1,
  size: "medium",
});

function entropy(table, names) {
  const mass = (rows) => rows.reduce((sum, { p }) => sum + p, 0);
  const groups = Map.groupBy(table, (row) => [...names].map((name) => row[name]).join());
  return [...groups.values()].map((rows) => mass(rows) / mass(table)).reduce((sum, p) => sum - p * Math.log2(p), 0);
}

Deno.test("the atoms add up to the mutual informations and the entropy", () =>
  fc.assert(
    fc.property(tables, (table) => {
      const { red, unq_r, unq_t, syn, res } = sharedExclusions(jointFrom(table));
      const information = (sources) => entropy(table, "y") + entropy(table, sources) - entropy(table, `${sources}y`);
      const all = red + unq_r + unq_t + syn;
      close(
        [red + unq_r, red + unq_t, all, all + res],
        [...["r", "t", "rt"].map(information), entropy(table, "y")],
        1e-9,
      );
    }),
    SEEDED,
  ));

Deno.test("swapping the sources swaps the unique atoms", () =>
  fc.assert(
    fc.property(tables, (table) => {
      const a = sharedExclusions(jointFrom(table));
      const b = sharedExclusions(jointFrom(table.map((row) => ({ ...row, r: row.t, t: row.r }))));
      close([b.red, b.unq_t, b.unq_r, b.syn], [a.red, a.unq_r, a.unq_t, a.syn], 1e-9);
    }),
    SEEDED,
  ));

Deno.test("a table that is no distribution is refused", () => {
  for (const p of [-1, 0, NaN]) throws(() => jointFrom([{ r: 0, t: 0, y: 0, p }]), /Cannot make a distribution/);
});

Deno.test("an infomorphic network's atoms are those of its training, at the final weights", () => {
  const trial = trainNetwork(patterned({ neurons: 10, load: 2, epochs: 20, target_weight: 1, bins: 12 }));
  const weights = rowsOf({ neurons: 10, count: 10, values: trial.network.weights });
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

Deno.test("a Hebbian sweep has the accuracy and atoms of NumPy's", async () => {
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
