import { deepEqual, notDeepEqual } from "node:assert/strict";
import { close } from "../../support/close.ts";
import { patterned, rowsOf } from "../../support/trials.ts";

function frequencies(statistics) {
  const rows = rowsOf(patterned({ neurons: 1000, load: 1, ...statistics }).patterns);
  const share = (flags) => flags.filter(Boolean).length / flags.length;
  return [
    share(rows.flat().map((value) => value === 1)),
    share(rows.flatMap((row) => row.slice(1).map((value, i) => value === row[i]))),
    share(rows.slice(1).flatMap((row, p) => row.map((value, i) => value === rows[p][i]))),
  ];
}

for (
  const [persistence, pattern_persistence] of [[0.5, 0.5], [0.9, 0.5], [0.5, 0.8], [0.8, 0.7], [0.2, 0.9], [0.6, 0.3]]
) {
  Deno.test(`elements repeat with probability ${persistence} within and ${pattern_persistence} between patterns`, () => {
    close(frequencies({ persistence, pattern_persistence }), [0.5, persistence, pattern_persistence], 0.01);
  });
}

Deno.test("a bias is the share of +1, and persistence then sets the correlation", () => {
  const byChance = 0.8 ** 2 + 0.2 ** 2;
  close(frequencies({ bias: 0.8 }), [0.8, byChance, byChance], 0.01);
  close(frequencies({ bias: 0.8, persistence: 0.75 }), [0.8, 0.5 + 0.5 * byChance, byChance], 0.01);
});

Deno.test("patterns depend on the seed and the load, and on nothing about learning", () => {
  const first = (spec) => rowsOf(patterned({ load: 0.1, ...spec }).patterns)[0];
  deepEqual(first({ rule: "hebbian", flips: 0.1, epochs: 1 }), first({}));
  notDeepEqual(first({ seed: 1 }), first({}));
  notDeepEqual(first({ load: 0.2 }), first({}));
});

Deno.test("m is αN rounded as a decimal, though 0.145 × 100 is below 14.5 in floats", () => {
  deepEqual([0.145, 0.144, 0.29].map((load) => patterned({ load }).patterns.count), [15, 14, 29]);
});
