// A forgetting curve. One network learns batch after batch, each from the weights that the last one left. Then every
// batch is recalled in a row of its own, and its accuracy falls with age towards the 0.14 of unseen patterns. Adam
// would forget most of a batch during the next, since it takes large steps whatever the gradient.
//
//   deno task sweep --pipeline docs/examples/forgetting.ts --rule redundancy --loads 0.1 \
//     --optimizer sgd --learning-rate 0.1 --epochs 30

import { concatMap } from "rxjs";
import { infomorphic, type Network, patternsFor, type Pipeline, recall, trainNetwork, type Trial } from "hopflow";

export const indices = ["age"];
const BATCHES = 6;

function learnInTurn(trial: Trial) {
  let network: Network | undefined;
  const rules = [infomorphic("redundancy", { red: 1 }, { firstWeights: () => network?.weights })];
  const batches = Array.from({ length: BATCHES }, (_, k) => {
    const patterns = patternsFor({ ...trial, seed: BATCHES * trial.seed + k });
    const trained = trainNetwork({ ...trial, patterns }, { rules });
    network = trained.network;
    return trained;
  });
  const [newest] = batches.reverse();
  return batches.map(({ patterns }, age) => ({ ...newest, patterns, age }));
}

const pipeline: Pipeline = (trial$) => trial$.pipe(concatMap(learnInTurn), recall());
export default pipeline;
