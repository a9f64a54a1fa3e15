// A goal that changes with the epochs. Adam keeps its moments, and an epoch without a goal has the rule's.
//
//   deno task sweep --pipeline docs/examples/annealed_goal.ts --rule annealed --loads 1 --epochs 300

import { estimatePid, generatePatterns, infomorphic, type Pipeline, recall, train } from "hopflow";

export const rules = [
  // From all information about the target to its redundant part alone.
  infomorphic("annealed", { red: 1 }, { schedule: (progress) => ({ goal: { red: 1, unq_t: 1 - progress } }) }),
];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall(), estimatePid());
export default pipeline;
