// A census of attractors. It starts a network in 200 random states, and counts how many end at a stored pattern or its
// mirror image, at another fixed point, or at none.
//
//   deno task sweep --pipeline docs/examples/census.ts --loads 0.1,0.2 --update sequential

import { map } from "rxjs";
import { generatePatterns, patternsFrom, type Pipeline, seededRandom, settleEach, train, type Trained } from "hopflow";

function census(trial: Trained) {
  const { network, patterns: { neurons, count, values }, seed, update } = trial;
  const random = seededRandom("census", seed);
  const states = Array.from({ length: 200 }, () => Array.from({ length: neurons }, () => random() < 0.5 ? 1 : -1));
  const ends = settleEach(network, patternsFrom(states), update, seed);

  const upToMirror = (state: Int8Array) => state.map((value) => value * state[0]).join();
  const stored = Array.from({ length: count }, (_, p) => upToMirror(values.subarray(p * neurons, (p + 1) * neurons)));
  const fixed = ends.filter(({ converged }) => converged).map(({ state }) => upToMirror(state));
  const spurious = fixed.filter((state) => !stored.includes(state));
  return {
    ...trial,
    at_pattern: (fixed.length - spurious.length) / ends.length,
    at_spurious: spurious.length / ends.length,
    restless: 1 - fixed.length / ends.length,
    spurious_attractors: new Set(spurious).size,
  };
}

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), map(census));
export default pipeline;
