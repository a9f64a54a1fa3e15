// Forgetting in a stream: a row for each of the 30 newest patterns says how well it is recalled.
//
//   deno task sweep --pipeline docs/examples/by_age.ts --rule online --presentation stream \
//     --loads 10 --epochs 10 --weight-decay 0,0.02

import { filter } from "rxjs";
import { generatePatterns, type Pipeline, recallByAge, train } from "hopflow";

export const indices = ["age"];

const pipeline: Pipeline = (trial$) =>
  trial$.pipe(generatePatterns(), train(), recallByAge(), filter(({ age }) => age < 30));
export default pipeline;
