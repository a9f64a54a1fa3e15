// A sweep from a script, summed up over its seeds.
//
//   deno run -RWE docs/examples/first_experiment.ts

import { aggregate, grid, seeds, sweep } from "hopflow";

const trials = grid({ rule: ["hebbian", "redundancy"], load: [0.1, 0.5], epochs: 500, seed: seeds(5) });
sweep(trials)
  .pipe(aggregate({ by: ["rule", "load"], metrics: ["accuracy_cos"] }))
  .subscribe((summary) => summary.print());
