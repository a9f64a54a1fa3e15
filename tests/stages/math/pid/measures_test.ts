import { ok, throws } from "node:assert/strict";
import fc from "fast-check";
import { decompose, jointFrom, seededRandom } from "hopflow";
import { ATOMS } from "../../../../stages/math/pid/atoms.ts";
import { MEASURE_NAMES } from "../../../../stages/math/pid/measures.ts";
import { close } from "../../../support/close.ts";
import { fixture } from "../../../support/files.ts";
import { SEEDED } from "../../../support/trials.ts";

const value = fc.integer({ min: 0, max: 3 });
/** Counts, and probabilities of every order of magnitude, as soft bins give them. */
const weight = fc.oneof(
  fc.integer({ min: 1, max: 9 }),
  fc.integer({ min: 0, max: 40 }).map((k) => 10 ** -k),
  fc.constant(1e-300),
);
const tables = fc.array(fc.record({ r: value, t: value, y: value, p: weight }), { minLength: 1, size: "medium" });

function entropy(table, names) {
  const mass = (rows) => rows.reduce((sum, { p }) => sum + p, 0);
  const groups = Map.groupBy(table, (row) => [...names].map((name) => row[name]).join());
  return [...groups.values()].map((rows) => mass(rows) / mass(table)).reduce((sum, p) => sum - p * Math.log2(p), 0);
}

const information = (table, sources) => entropy(table, "y") + entropy(table, sources) - entropy(table, `${sources}y`);

for (const measure of MEASURE_NAMES) {
  const atomsOf = (table) => Object.values(decompose(jointFrom(table), measure));
  const accuracy = measure === "broja" ? 1e-7 : 1e-9;
  const holds = (name, check) =>
    Deno.test(`${measure}: ${name}`, () => fc.assert(fc.property(tables, check), { ...SEEDED, numRuns: 200 }));

  Deno.test(`${measure} gives the atoms of the fixtures`, () => {
    for (const { name, table, expected } of fixture("pid.json")) {
      close(atomsOf(table), ATOMS.map((atom) => expected[measure][atom]), measure === "broja" ? 5e-4 : 1e-6, name);
    }
  });

  holds("the atoms are numbers, and add up to the mutual informations and the entropy", (table) => {
    const [red, unq_r, unq_t, syn, res] = atomsOf(table);
    const all = red + unq_r + unq_t + syn;
    const expected = [...["r", "t", "rt"].map((sources) => information(table, sources)), entropy(table, "y")];
    close([red + unq_r, red + unq_t, all, all + res], expected, 1e-9);
  });

  holds("swapping the sources swaps the unique atoms", (table) => {
    const [red, unq_r, unq_t, syn, res] = atomsOf(table);
    close(atomsOf(table.map((row) => ({ ...row, r: row.t, t: row.r }))), [red, unq_t, unq_r, syn, res], accuracy);
  });

  holds("relabelling the values and reordering the rows changes nothing", (table) => {
    const relabelled = table.map(({ r, t, y, p }) => ({ r: `r${3 - r}`, t: (t + 1) % 4, y: "wxyz"[y], p })).reverse();
    close(atomsOf(relabelled), atomsOf(table), accuracy);
  });

  holds("empty cells change nothing", (table) => {
    close(atomsOf([{ r: 9, t: 0, y: 9, p: 0 }, ...table, { r: 0, t: 9, y: 0, p: 0 }]), atomsOf(table), accuracy);
    const padded = { shape: [5, 6, 5], p: new Float64Array(150) };
    const total = table.reduce((sum, { p }) => sum + p, 0);
    for (const { r, t, y, p } of table) padded.p[(r * 6 + t + 1) * 5 + y] += p / total;
    close(Object.values(decompose(padded, measure)), atomsOf(table), accuracy);
  });

  if (["min", "mmi", "broja"].includes(measure)) {
    holds("no atom is negative", (table) => ok(atomsOf(table).every((atom) => atom >= 0)));
  }
}

const outcomes = (...sizes) =>
  sizes.reduce((all, size) => all.flatMap((start) => Array.from({ length: size }, (_, k) => [...start, k])), [[]]);

Deno.test("broja is within 1e-7 bits of a direct search over the two free numbers of a binary table", () => {
  const minimum = (f, low, high) => {
    for (let k = 0; k < 45; k++) {
      const [a, b] = [low + 0.382 * (high - low), low + 0.618 * (high - low)];
      [low, high] = f(a) < f(b) ? [low, b] : [a, high];
    }
    return f((low + high) / 2);
  };
  const plogp = (p) => p > 0 ? p * Math.log2(p) : 0;
  for (let seed = 0; seed < 20; seed++) {
    const random = seededRandom(seed);
    const table = outcomes(2, 2, 2).map(([r, t, y]) => ({ r, t, y, p: random() ** 3 }));
    const { p } = jointFrom(table);
    // For each y, mass can move between the two diagonals of the (r, t) square, and nothing else can.
    const negentropy = (...moved) =>
      [1, -1, -1, 1].reduce((sum, sign, cell) => {
        const [a, b] = moved.map((amount, y) => p[2 * cell + y] + sign * amount);
        return sum + plogp(a) + plogp(b) - plogp(a + b);
      }, 0);
    const limits = (y) => [-Math.min(p[y], p[6 + y]), Math.min(p[2 + y], p[4 + y])];
    const least = minimum((a) => minimum((b) => negentropy(a, b), ...limits(1)), ...limits(0));
    close(decompose(jointFrom(table), "broja").syn, negentropy(0, 0) - least, 1e-7);
  }
});

Deno.test("broja adds up over independent tables, which gives a large one a known answer", () => {
  const [first, second] = ["random 3x3x3", "random 6x2x2"].map((name) =>
    fixture("pid.json").find((one) => one.name === name).table
  );
  const product = first.flatMap((a) =>
    second.map((b) => ({ r: `${a.r}${b.r}`, t: `${a.t}${b.t}`, y: `${a.y}${b.y}`, p: a.p * b.p }))
  );
  const [a, b, both] = [first, second, product].map((table) => decompose(jointFrom(table), "broja"));
  for (const atom of ATOMS) close(both[atom], a[atom] + b[atom], 2e-7, atom);
});

Deno.test("what is no distribution, no measure or too large is refused with the reason", () => {
  for (const p of [-1, 0, NaN]) throws(() => jointFrom([{ r: 0, t: 0, y: 0, p }]), /Cannot make a distribution/);
  throws(() => decompose(jointFrom([{ r: 0, t: 0, y: 0, p: 1 }]), "broya"), /did you mean broja/);
  throws(() => jointFrom(outcomes(300).map(([k]) => ({ r: k, t: k, y: k, p: 1 }))), /300 × 300 × 300 values/);
  const wide = outcomes(50, 50).map(([r, t]) => ({ r, t, y: (r + t) % 50, p: 1 }));
  throws(() => decompose(jointFrom(wide), "broja"), /2500 and 2500 pairs/);
});
