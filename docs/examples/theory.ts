// Sets the closed forms beside a simulation.
//
//   deno task sweep --pipeline docs/examples/theory.ts --rule hebbian --neurons 200 --loads 0.1,0.5,1 --bins 500

import { estimatePid, generatePatterns, type Pipeline, predict, train } from "hopflow";

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), estimatePid(), predict());
export default pipeline;
