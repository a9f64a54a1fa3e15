import { deepEqual, equal, notDeepEqual, ok, throws } from "node:assert/strict";
import { atomsByChance, decompose, jointFrom, seededRandom } from "hopflow";
import { samplingBias } from "../../../../stages/math/pid/sample_checks.ts";
import { tallyOfEntries } from "../../../../stages/math/pid/joint.ts";
import { close } from "../../../support/close.ts";
import { longTest } from "../../../support/programs.ts";

/** 100 observations of three values each. `copied` is how often r and t are y, rather than drawn for themselves. */
function sample(seed, copied, length = 100) {
  const random = seededRandom("table", seed), draw = () => Math.floor(3 * random());
  return Array.from({ length }, () => {
    const y = draw(), copy = () => random() < copied ? y : draw();
    return { r: copy(), t: copy(), y, p: 1 };
  });
}

const significant = (copied) =>
  Array.from({ length: 200 }, (_, seed) => atomsByChance(sample(seed, copied), { shuffles: 199, seed }).red.p)
    .filter((p) => p < 0.05).length;

longTest("red_p is below 0.05 in about 5% of independent tables, and in all noisy copies", () => {
  // A binomial of 200 draws at 9/200 lies outside these bounds with a probability below 1%.
  const found = significant(0);
  ok(found >= 2 && found <= 17, `${found} of 200`);
  equal(significant(0.6), 200);
});

Deno.test("the mean by chance and the p-value are those of all permutations", () => {
  const pairs = [[0, 0], [0, 0], [0, 1], [1, 0], [1, 1], [1, 1]],
    table = (ones) => pairs.map(([r, t], k) => ({ r, t, y: ones >> k & 1, p: 1 }));
  const all = Array.from({ length: 64 }, (_, ones) => ones).filter((ones) =>
    ones.toString(2).replaceAll("0", "").length === 2
  );
  for (const measure of ["sx", "min"]) {
    const atomsOf = (ones) => decompose(jointFrom(table(ones)), measure), observed = atomsOf(0b110000);
    const found = atomsByChance(table(0b110000), { shuffles: 10_000, measure });
    for (const [atom, { chance, p }] of Object.entries(found)) {
      const values = all.map((ones) => atomsOf(ones)[atom]);
      close(chance, values.reduce((a, b) => a + b) / 15, 0.01, atom);
      close(p, values.filter((value) => value > observed[atom] - 1e-9).length / 15, 0.02, atom);
    }
  }
});

Deno.test("counts are shuffled as their observations are, by the seed, and probabilities cannot be", () => {
  const counts = [{ r: 0, t: 0, y: 0, p: 4 }, { r: 1, t: 0, y: 1, p: 3 }, { r: 1, t: 1, y: 0, p: 2 }];
  const observations = counts.flatMap((entry) => new Array(entry.p).fill({ ...entry, p: 1 }));
  deepEqual(atomsByChance(counts, { shuffles: 50 }), atomsByChance(observations, { shuffles: 50, seed: 0 }));
  notDeepEqual(atomsByChance(counts, { shuffles: 50 }), atomsByChance(counts, { shuffles: 50, seed: 1 }));
  throws(() => atomsByChance([{ r: 0, t: 0, y: 0, p: 0.5 }], { shuffles: 5 }), /probabilities have no samples/);
  throws(() => atomsByChance([{ r: 0, t: 0, y: 0, p: 1e12 }], { shuffles: 5 }), /the limit is 5000000/);
  throws(() => atomsByChance(counts, { shuffles: 0 }), /Cannot use shuffles 0/);
});

Deno.test("the estimate of the bias is the information that shuffles find", () => {
  const table = sample(0, 0, 1000), { red, unq_r, unq_t, syn } = atomsByChance(table, { shuffles: 500 });
  close(samplingBias(tallyOfEntries(table)).bits / (red.chance + unq_r.chance + unq_t.chance + syn.chance), 1, 0.06);
});
