// Changes a parameter in a stage: one network is recalled under two masks, and the summary groups by them.
//
//   deno task sweep --pipeline docs/examples/masks.ts --rule hebbian --loads 0.1

import { concat, concatMap, of } from "rxjs";
import { generatePatterns, type Pipeline, recall, train, withParameters } from "hopflow";

const pipeline: Pipeline = (trial$) =>
  trial$.pipe(
    generatePatterns(),
    train(),
    concatMap((trial) => concat(...[0.5, 0.9].map((mask) => of(trial).pipe(withParameters({ mask }))))),
    recall(),
  );
export default pipeline;
