// The pipeline that the commands run by default, as a module to start from.
//
//   deno task sweep --pipeline docs/examples/my_pipeline.ts --loads 1

import { estimatePid, generatePatterns, type Pipeline, recall, train } from "hopflow";

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), recall(), estimatePid());
export default pipeline;
