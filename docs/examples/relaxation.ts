// An online rule of your own, given by its gain.
//
//   deno task sweep --pipeline docs/examples/relaxation.ts --rule online,relaxation --loads 0.5 --epochs 100

import { generatePatterns, onlineRule, type Pipeline, recall, train } from "hopflow";

// Each step takes a margin that is below 1 all the way there.
export const rules = [onlineRule("relaxation", { gain: () => (margin) => Math.max(0, 1 - margin) })];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall());
export default pipeline;
