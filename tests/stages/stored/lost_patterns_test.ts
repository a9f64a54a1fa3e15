import { deepEqual, equal } from "node:assert/strict";
import fc from "fast-check";
import { createNetwork, fixedPoints, patternsFrom } from "hopflow";
import { promisesMore } from "../../../stages/stored/enough_epochs.ts";
import { lostPatterns } from "../../../stages/stored/lost_patterns.ts";
import { dot, SEEDED, weightRows } from "../../support/trials.ts";

Deno.test("a lost pattern has a proof exactly if a neuron that is wrong in it meets a contradiction", () => {
  const rows = fc.array(fc.array(fc.constantFrom(-1, 1), { minLength: 5, maxLength: 5 }), { minLength: 1 });
  const kinds = new Set();
  fc.assert(
    fc.property(rows, fc.nat(), (rows, seed) => {
      const network = createNetwork(5, (i, j) => Math.sin(seed + 5 * i + j * j), (i) => i === 4 ? 0.1 : 0);
      const stored = { network, patterns: patternsFrom(rows) }, lost = lostPatterns(stored);
      deepEqual(lost.map(({ pattern }) => pattern), fixedPoints(stored).flatMap((isFixed, p) => isFixed ? [] : p));
      // The same input with another target, or without a bias the opposite input with the same target.
      const contradicts = (a, b, i) => dot(a, b) - a[i] * b[i] === -4 * a[i] * b[i] && (a[i] !== b[i] || i < 4);
      for (const { pattern, wrong, conflict } of lost) {
        const own = rows[pattern];
        const amiss = weightRows(network).flatMap((w, i) => own[i] * (dot(w, own) + network.bias[i]) < 0 ? i : []);
        equal(wrong, amiss.length);
        equal(Boolean(conflict), amiss.some((i) => rows.some((other) => contradicts(own, other, i))));
        if (!conflict) continue;
        equal(dot(own, rows[conflict.other]), conflict.kind === "twin" ? 3 : -3);
        kinds.add(conflict.kind);
      }
    }),
    SEEDED,
  );
  equal(kinds.size, 2);
});

Deno.test("more epochs are worth trying while recall gains, a few patterns hold out, or many are being mended", () => {
  const held = { lost: 0, wrong: 0, recall: 0.9 }, few = { ...held, lost: 0.01, wrong: 3 };
  const most = { lost: 0.9, wrong: 1000, recall: 0.1 };
  const steps = [[held, { ...held, recall: 0.95 }], [few, few], [most, { ...most, wrong: 500 }], [held, held], [
    most,
    most,
  ]];
  deepEqual(steps.map(([before, now]) => promisesMore(before, now)), [true, true, true, false, false]);
});
