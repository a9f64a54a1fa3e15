// Associations: the network is to answer each pattern with another one, in one step.
//
//   deno task capacity --pipeline docs/examples/pairs.ts --rule pairs --metric accuracy_target --from 1.4 --seeds 5

import { generatePatterns, infomorphic, type Patterned, type Pipeline, recall, seededRandom, train } from "hopflow";

function randomTargets({ patterns, seed }: Patterned) {
  const random = seededRandom("targets", seed);
  return { ...patterns, values: patterns.values.map(() => random() < 0.5 ? -1 : 1) };
}

export const rules = [infomorphic("pairs", { red: 1 }, { targets: randomTargets })];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall());
export default pipeline;
