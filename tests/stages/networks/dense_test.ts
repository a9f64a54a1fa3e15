import { deepEqual, equal, ok } from "node:assert/strict";
import fc from "fast-check";
import {
  energyOf,
  fieldsOf,
  meanAtoms,
  patternsFrom,
  scoreControl,
  scoreRecall,
  seededRandom,
  settleEach,
  trainNetwork,
  trajectories,
} from "hopflow";
import { flip } from "../../../stages/measure/recall/flip.ts";
import { close } from "../../support/close.ts";
import { dot, patterned, rowsOf, SEEDED } from "../../support/trials.ts";

const trained = (spec) => trainNetwork(patterned(spec));

/** Random states, in which this share of the elements is unknown. */
function statesFor({ neurons }, count, seed, unknown = 0) {
  const random = seededRandom("states", seed);
  const values = Int8Array.from({ length: neurons * count }, () => random() < unknown ? 0 : random() < 0.5 ? 1 : -1);
  return { neurons, count, values };
}

const SIZES = { neurons: fc.integer({ min: 2, max: 70 }), count: fc.integer({ min: 1, max: 30 }), seed: fc.nat(1000) };
const sized = ({ neurons, count, ...rest }) => ({ neurons, load: count / neurons, ...rest });

Deno.test("order 2 recalls, is scored and decomposes exactly as Hebb's rule, in every way of recall", () => {
  const specs = fc.record({
    ...SIZES,
    update: fc.constantFrom("synchronous", "sequential", "stochastic"),
    flips: fc.constantFrom(0, 0.2),
    mask: fc.constantFrom(0, 0.4),
    bias: fc.constantFrom(0.5, 0.1),
    pin_constant: fc.boolean(),
  });
  fc.assert(
    fc.property(specs, (spec) => {
      const [hebb, dense] = [{ rule: "hebbian" }, { rule: "dense", order: 2 }].map((rule) => {
        const trial = trained({ ...sized(spec), ...rule });
        const ends = settleEach(trial.network, flip(trial.patterns, 0.3, 0), spec.update);
        return [ends, scoreRecall(trial), scoreControl(trial), meanAtoms(trial)];
      });
      deepEqual(dense, hebb);
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

Deno.test("a dense memory's field is half of what its energy, summed pattern by pattern, loses as a neuron turns on", () => {
  fc.assert(
    fc.property(fc.record({ ...SIZES, order: fc.constantFrom(3, 3, 4, 7, 31, 32) }), (spec) => {
      const { order } = spec, { network, patterns } = trained({ ...sized(spec), rule: "dense" });
      const powers = (state) => rowsOf(patterns).reduce((sum, xi) => sum + BigInt(dot(xi, state)) ** BigInt(order), 0n);
      const states = statesFor(patterns, 3, spec.seed, 0.2);
      states.values.set(patterns.values.subarray(0, spec.neurons));
      const fields = rowsOf({ ...states, values: fieldsOf(network, states) });
      rowsOf(states).forEach((state, p) => {
        const expected = state.map((_, i) =>
          Number(powers(state.with(i, 1)) - powers(state.with(i, -1))) / (2 * order)
        );
        close(fields[p], expected, order < 8 ? 0 : 1e-6 * Math.max(...expected.map(Math.abs)));
        equal(energyOf(network)(state), -Number(powers(state)) / order);
      });
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

Deno.test("a modern memory's fields are β times the patterns' mean under a softmax of their overlaps", () => {
  fc.assert(
    fc.property(fc.record({ ...SIZES, beta: fc.constantFrom(0.01, 0.5, 3, 8) }), (spec) => {
      const { beta } = spec, { network, patterns } = trained({ ...sized(spec), rule: "modern" });
      const states = statesFor(patterns, 3, spec.seed, 0.2), rows = rowsOf(patterns);
      const fields = rowsOf({ ...states, values: fieldsOf(network, states) });
      rowsOf(states).forEach((state, p) => {
        const weights = rows.map((xi) => Math.exp(beta * dot(xi, state))), total = weights.reduce((a, b) => a + b);
        close(fields[p], state.map((_, i) => beta * dot(weights, rows.map((xi) => xi[i])) / total), 1e-12);
        close([energyOf(network)(state)], [-Math.log(total)], 1e-10);
      });
    }),
    SEEDED,
  );
});

Deno.test("by default, a modern memory ends at the nearest pattern from any state that has one", () => {
  const { network, patterns } = trained({ rule: "modern", neurons: 30, load: 10, bias: 0.3 });
  const states = statesFor(patterns, 300, 0), rows = rowsOf(patterns);
  const nearest = rowsOf(states).map((state) => {
    const overlaps = rows.map((xi) => dot(xi, state)), most = Math.max(...overlaps);
    return rows.filter((_, p) => overlaps[p] === most);
  });
  ok(nearest.filter(({ length }) => length === 1).length > 150);
  for (const update of ["synchronous", "sequential"]) {
    settleEach(network, states, update).forEach(({ state }, p) => {
      if (nearest[p].length === 1) deepEqual([...state], nearest[p][0]);
    });
  }
});

Deno.test("sequential recall updates one neuron after the other from fresh fields, and never raises the energy", () => {
  for (const spec of [{ rule: "dense" }, { rule: "modern" }, { rule: "modern", beta: 0.3 }]) {
    const { network, patterns } = trained({ ...spec, neurons: 12, load: 2 }), energy = energyOf(network);
    for (const path of trajectories(network, statesFor(patterns, 40, 1), "sequential").map(rowsOf)) {
      path.slice(1).forEach((later, step) => {
        const state = [...path[step]];
        for (const i of state.keys()) state[i] = Math.sign(fieldsOf(network, patternsFrom([state]))[i]) || state[i];
        deepEqual(later, state);
        ok(energy(later) <= energy(path[step]) + 1e-9);
      });
    }
  }
});

Deno.test("neither overflows with the most neurons, at the highest order and β", () => {
  for (const spec of [{ rule: "dense", order: 32 }, { rule: "modern", beta: 1000 }]) {
    const trial = trained({ ...spec, neurons: 10_000, load: 0.0003, flips: 0.3 });
    equal(scoreRecall(trial).accuracy_cos, 1);
    ok(Number.isFinite(energyOf(trial.network)(rowsOf(trial.patterns)[0])));
    close([meanAtoms({ ...trial, bins: 4 }).unq_t], [0], 1e-9);
  }
});
