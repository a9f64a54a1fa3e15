// A stage of your own, which measures how symmetric the weights are. It comes after `trainEpochs()` and so sees each
// checkpoint, which gives a learning curve with a row for each `epoch`.
//
//   deno task sweep --pipeline docs/examples/symmetry.ts --loads 1

import { map, type OperatorFunction } from "rxjs";
import { generatePatterns, type Network, type Pipeline, recall, type Trained, trainEpochs } from "hopflow";

/** The cosine between W and its transpose. */
function symmetryOf({ neurons, weights }: Network): number {
  let overlap = 0, norm = 0;
  weights.forEach((weight, k) => {
    overlap += weight * weights[k % neurons * neurons + Math.floor(k / neurons)];
    norm += weight ** 2;
  });
  return overlap / norm;
}

function measureSymmetry<T extends Trained>(): OperatorFunction<T, T & { symmetry: number }> {
  return map((trial) => ({ ...trial, symmetry: symmetryOf(trial.network) }));
}

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), trainEpochs(), recall(), measureSymmetry());
export default pipeline;
