import { deepEqual, equal, ok } from "node:assert/strict";
import fc from "fast-check";
import { latticeOf } from "../../../../stages/math/pid/lattice.ts";
import { close } from "../../../support/close.ts";
import { fixture } from "../../../support/files.ts";
import { decomposed } from "../../../support/tables.ts";
import { SEEDED } from "../../../support/trials.ts";

const MEASURES = ["sx", "min", "mmi", "pm"];
const sum = (values) => values.reduce((a, b) => a + b, 0);
const numbers = (length) => Array.from({ length }, (_, k) => k + 1);

/** The rows of `pid` for rows that hold the sources, y and a count. */
async function atomRows(rows, options) {
  const sources = rows[0].length - 2;
  return (await decomposed(rows, { sources: numbers(sources), y: sources + 1, p: sources + 2, ...options })).rows;
}
const atomsOf = async (...args) => Object.fromEntries((await atomRows(...args)).map(({ atom, bits }) => [atom, bits]));

/** The sets of an atom's name, each as its digits. */
const setsIn = (name) => name.match(/\d+/g) ?? [];
const isWithin = (part, whole) => [...part].every((digit) => whole.includes(digit));
const isAtOrBelow = (lower, upper) => setsIn(upper).every((b) => setsIn(lower).some((a) => isWithin(a, b)));

Deno.test("the lattice has Dedekind's numbers of nodes, and its steps are those of the definition", () => {
  for (const [sources, count] of [[2, 4], [3, 18], [4, 166]]) {
    const lattice = latticeOf(sources), names = lattice.map(({ name }) => name);
    equal(new Set(names).size, count);
    const below = names.map((upper) => names.filter((lower) => lower !== upper && isAtOrBelow(lower, upper)));
    for (const [k, { children }] of lattice.entries()) {
      const further = new Set(below[k].flatMap((name) => below[names.indexOf(name)]));
      deepEqual(new Set(children.map((child) => names[child])), new Set(below[k]).difference(further));
    }
  }
});

Deno.test("three and four sources have the atoms of the fixtures", async () => {
  for (const { name, rows, names, atoms } of fixture("lattice.json")) {
    for (const [measure, expected] of Object.entries(atoms)) {
      const found = await atomsOf(rows, { measure });
      deepEqual(Object.keys(found).sort(), names.toSorted());
      close(names.map((atom) => found[atom]), expected, 1e-8, `${name}, ${measure}`);
    }
  }
});

const PARITY = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [k >> 2, k >> 1 & 1, k & 1, (k >> 2 ^ k >> 1 ^ k) & 1, 1]);

Deno.test("the parity of three bits has its closed form by sx, in the mean and at each outcome", async () => {
  // By the sizes of an atom's sets.
  const powers = {
    111: 8 / 7,
    11: 7 / 8,
    12: 32 / 35,
    1: 5 / 4,
    222: 875 / 1024,
    22: 16 / 15,
    2: 9 / 8,
    3: 32 / 27,
    "": 1,
  };
  const rows = [...await atomRows(PARITY), ...await atomRows(PARITY, { pointwise: true })];
  equal(rows.length, 9 * 19);
  for (const { atom, bits } of rows) {
    close(
      2 ** bits,
      powers[setsIn(atom).map(({ length }) => length).join("")],
      1e-11,
      atom,
    );
  }
});

const tablesOf = (sources) =>
  fc.array(fc.tuple(...numbers(sources + 1).map(() => fc.nat(2)), fc.integer({ min: 1, max: 9 })), {
    minLength: 2,
    maxLength: 40,
  });
const anyTable = fc.integer({ min: 2, max: 4 }).chain(tablesOf);
const holds = (name, arbitraries, check) =>
  Deno.test(name, () => fc.assert(fc.asyncProperty(...arbitraries, check), { ...SEEDED, numRuns: 60 }));

/** The entropy of the columns with these numbers. */
function entropy(rows, columns) {
  const mass = (some) => sum(some.map((row) => row.at(-1)));
  const groups = Map.groupBy(rows, (row) => [...columns].map((k) => row[k - 1]).join()).values();
  return sum([...groups].map((some) => mass(some) / mass(rows)).map((p) => -p * Math.log2(p)));
}

holds(
  "the atoms sum to each mutual information, and with res to the entropy",
  [anyTable, fc.constantFrom(...MEASURES)],
  async (rows, measure) => {
    const { res, ...atoms } = await atomsOf(rows, { measure }), y = `${rows[0].length - 1}`;
    const sets = Object.keys(atoms).filter((name) => setsIn(name).length === 1);
    equal(sets.length, 2 ** (y - 1) - 1);
    for (const set of sets) {
      const found = sum(Object.keys(atoms).filter((name) => isAtOrBelow(name, set)).map((name) => atoms[name]));
      const [digits] = setsIn(set);
      close(found, entropy(rows, y) + entropy(rows, digits) - entropy(rows, digits + y), 1e-9, set);
    }
    close(sum(Object.values(atoms)) + res, entropy(rows, y), 1e-9);
    if (["min", "mmi"].includes(measure)) ok(Object.values(atoms).every((bits) => bits >= 0));
  },
);

holds("joining the last two sources sums the atoms that the same of the remaining sets have", [
  fc.integer({ min: 3, max: 4 }).chain(tablesOf),
  fc.constantFrom(...MEASURES),
], async (rows, measure) => {
  const last = rows[0].length - 2, sources = [...numbers(last - 2), `${last - 1}+${last}`];
  const [apart, joined] = [await atomsOf(rows, { measure }), await atomsOf(rows, { measure, sources })];
  // The redundancy of a node is the sum of the atoms at or below it, in either lattice.
  const upTo = (atoms, node) =>
    sum(Object.keys(atoms).filter((name) => isAtOrBelow(name, node)).map((name) => atoms[name]));
  for (const node of Object.keys(joined).slice(0, -1)) {
    close(upTo(joined, node), upTo(apart, node.replaceAll(`${last - 1}`, `${last - 1}${last}`)), 1e-9, node);
  }
  close(joined.res, apart.res, 1e-9);
});

holds("two sources have the atoms of r and t, under their names in the lattice", [tablesOf(2)], async (rows) => {
  const wide = (await decomposed(rows, { r: 1, t: 2, y: 3, p: 4, measure: "all" })).rows;
  const names = { red: "{1}{2}", unq_r: "{1}", unq_t: "{2}", syn: "{12}", res: "res" };
  deepEqual(
    await atomRows(rows, { measure: "all" }),
    wide.flatMap(({ measure, ...atoms }) =>
      Object.keys(names).map((key) => ({ measure, atom: names[key], bits: atoms[key] }))
    ),
  );
});

holds("the parts are never negative, and they and the atoms are the means of those of the outcomes", [
  anyTable,
  fc.constantFrom("sx", "pm"),
], async (rows, measure) => {
  const means = await atomRows(rows, { measure, parts: true });
  const each = Map.groupBy(await atomRows(rows, { measure, parts: true, pointwise: true }), ({ atom }) => atom);
  for (const mean of means) {
    for (const column of ["bits", "informative", "misinformative"]) {
      close(sum(each.get(mean.atom).map((row) => row.p * row[column])), Number(mean[column]), 1e-10, column);
    }
    ok(each.get(mean.atom).every(({ informative, misinformative }) => informative >= 0 && misinformative >= 0));
  }
  // The informative parts split the surprise of all sources, and the misinformative ones what is left of that given y.
  const all = numbers(rows[0].length - 2).join(""), y = `${all.length + 1}`;
  close(sum(means.map(({ informative }) => informative)), entropy(rows, all), 1e-9);
  close(sum(means.map(({ misinformative }) => misinformative)), entropy(rows, all + y) - entropy(rows, y), 1e-9);
});

Deno.test("the parts of parity's lowest atom are those of the definitions", async () => {
  // Seven outcomes share a source with any one, and all four that have its y do.
  const [sx, pm] = (await atomRows(PARITY, { measure: ["sx", "pm"], parts: true })).filter(({ atom }) =>
    atom === "{1}{2}{3}"
  );
  close([sx.informative, sx.misinformative, pm.informative, pm.misinformative], [Math.log2(8 / 7), 0, 1, 1], 1e-11);
});

Deno.test("a table needs no room for the combinations that do not occur", async () => {
  // 3000⁵ combinations. Any source tells all of y.
  const rows = numbers(3000).map((k) => [k, -k, 2 * k, 7 * k % 3001, k, 1]),
    { "{1}{2}{3}{4}": shared, ...others } = await atomsOf(rows);
  close([shared, ...Object.values(others)], [Math.log2(3000), ...new Array(166).fill(0)], 1e-9);
});
