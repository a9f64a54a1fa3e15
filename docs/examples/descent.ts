// Follows one recall down the energy, and prints each state.
//
//   deno run -RWE docs/examples/descent.ts

import { from } from "rxjs";
import { followRecall, generatePatterns, grid, train } from "hopflow";

from(grid({ rule: "mpf", neurons: 60, load: 0.1, flips: 0.25, update: "sequential" }))
  .pipe(generatePatterns(), train(), followRecall({ cues: 1 }))
  .subscribe(({ state, cosine, energy }) => console.log(state, cosine.toFixed(2), energy?.toFixed(0)));
