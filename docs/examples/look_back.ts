// Reads a run back, takes its means, and compares its rules.
//
//   deno task sweep --neurons 50 --loads 0.1,0.5 --epochs 300 --seeds 5 --save-networks --out outputs/demo
//   deno run -RWE docs/examples/look_back.ts

import { lastValueFrom, of } from "rxjs";
import { aggregate, compare, plot, readRun } from "hopflow";

const { trials } = await readRun("outputs/demo");
const means = await lastValueFrom(
  of(trials).pipe(aggregate({ by: ["rule", "load"], statistic: "mean" }), plot("outputs/demo/means")),
);
const gains = await lastValueFrom(of(trials).pipe(compare({ against: "hebbian", metrics: ["accuracy_cos"] })));
console.log(means.get("mean"), gains.array("difference"));
