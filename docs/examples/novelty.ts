// Measures how well novelty tells stored patterns from unseen ones.
//
//   deno task sweep --pipeline docs/examples/novelty.ts --rule online,hebbian --loads 1

import { generatePatterns, measureNovelty, type Pipeline, train } from "hopflow";

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), measureNovelty());
export default pipeline;
