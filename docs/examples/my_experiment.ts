// Runs a module's pipeline in workers, keeps the run in a folder, and saves a summary.
//
//   deno run -RWE docs/examples/my_experiment.ts

import { lastValueFrom } from "rxjs";
import { aggregate, grid, range, save, seeds, sweep } from "hopflow";

const trials = grid({ rule: ["hebbian", "redundancy"], load: range(0.1, 0.5, 0.2), epochs: 300, seed: seeds(5) });
const summary = await lastValueFrom(
  sweep(trials, import.meta.resolve("./my_pipeline.ts"), { out: "outputs/my_experiment" })
    .pipe(aggregate({ by: ["rule", "load"] }), save("outputs/my_experiment/by_load.parquet")),
);
summary.print();
