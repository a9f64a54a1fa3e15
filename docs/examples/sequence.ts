// Sequences: each pattern's target is the next, so that synchronous steps replay them all.
//
//   deno task capacity --pipeline docs/examples/sequence.ts --metric accuracy_sequence --rule hebbian-sequence \
//     --neurons 500 --step 0.01

import {
  createNetwork,
  generatePatterns,
  infomorphic,
  measureSequence,
  type Patterned,
  type Pipeline,
  type Rule,
  train,
} from "hopflow";

function successors({ patterns }: Patterned) {
  const { neurons, values } = patterns;
  return { ...patterns, values: values.map((_, k) => values[(k + neurons) % values.length]) };
}

/** W = Σ_p ξ^(p+1) ξ^pᵀ. */
function hebbian(trial: Patterned) {
  const { neurons, values } = trial.patterns, next = successors(trial).values;
  return createNetwork(neurons, (i, j) => {
    let weight = 0;
    for (let k = 0; k < values.length; k += neurons) weight += next[k + i] * values[k + j];
    return weight;
  });
}

export const rules: Rule[] = [
  { name: "hebbian-sequence", solve: hebbian },
  infomorphic("redundancy-sequence", { red: 1 }, { targets: successors }),
];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), measureSequence());
export default pipeline;
