// A script hands a module's rules to `grid`, where their parameters are typed axes.
//
//   deno run -RWE docs/examples/decays.ts

import { aggregate, capacity, grid, logRange, seeds } from "hopflow";
import { rules } from "./leaky.ts";

const trials = grid({ rule: "leaky", decay: logRange(0.001, 0.1, 3), seed: seeds(5) }, { rules });
capacity(trials, import.meta.resolve("./leaky.ts"))
  .pipe(aggregate({ by: ["decay"] }))
  .subscribe((summary) => summary.print());
