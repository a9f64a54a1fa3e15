// Extrapolates a rule's capacity to large N. No theory says how a capacity nears its limit, so this fits two laws. If
// their limits differ by more than their intervals, the law is the greater doubt. Hebb's true limit is 0.138.
// Another rule and its sizes can follow the command, as in `high-capacity 25,50,100`.
//
//   deno run -RWE docs/examples/extrapolate.ts

import { lastValueFrom, toArray } from "rxjs";
import { capacity, grid, type Row, seeds, STANDARD_PIPELINE, summaryTable } from "hopflow";

const [rule = "hebbian", sizes = "50,100,200,400"] = Deno.args;

/** Each law says that the capacity is a straight line in some x, which is 0 at N = ∞. */
const LAWS = { "1/√N": (size: number) => 1 / Math.sqrt(size), "1/N": (size: number) => 1 / size };

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/** Where the least-squares line through one seed's capacities meets x = 0. */
function limitOf(scans: Row[], law: (size: number) => number): number {
  const xs = scans.map((scan) => law(Number(scan.neurons))), ys = scans.map((scan) => Number(scan.capacity));
  const centred = xs.map((x) => x - mean(xs));
  const slope = mean(centred.map((x, k) => x * ys[k])) / mean(centred.map((x) => x * x));
  return mean(ys) - slope * mean(xs);
}

const options = { search: "bisection", step: 0.005, out: `outputs/extrapolate-${rule}` } as const;
const trials = grid({ rule, neurons: sizes.split(",").map(Number), seed: seeds(20) });
const scans = await lastValueFrom(capacity(trials, STANDARD_PIPELINE, options).pipe(toArray()));
if (trials.axes.neurons.length < 2 || scans.some(({ status }) => status !== "measured")) {
  console.error("Cannot extrapolate: that takes two sizes or more, and a measured capacity from every scan");
  Deno.exit(1);
}

// The seeds are independent, and each gives one estimate of the limit.
const limits = Object.entries(LAWS).flatMap(([name, law]) =>
  [...Map.groupBy(scans, ({ seed }) => seed)].map(([seed, own]) => (
    { neurons: `∞ by ${name}`, seed, capacity: limitOf(own, law) }
  ))
);
for (const rows of [scans, limits]) {
  const summary = summaryTable(rows, { by: ["neurons"], metrics: ["capacity"], statistic: "mean" });
  for (let k = 0; k < summary.numRows(); k++) {
    const [centre, low, high] = ["mean", "ci_low", "ci_high"].map((column) => summary.get(column, k).toFixed(3));
    console.log(`N = ${summary.get("neurons", k)}: ${centre} [${low}, ${high}]`);
  }
}
