// One sweep of small trials, which prints its time and memory: `one_sweep.ts TRIALS true|false`, the latter for a folder.

import process from "node:process";
import { lastValueFrom } from "rxjs";
import { grid, type Progress, range, seeds, STANDARD_PIPELINE, sweep } from "hopflow";

declare const gc: () => void;

const loads = range(0.1, 1, 0.1);
const trials = grid({ rule: "hebbian", neurons: 10, load: loads, seed: seeds(Number(Deno.args[0]) / loads.length) });
const out = Deno.args[1] === "true" ? await Deno.makeTempDir() : undefined;

let keptBytes = 0;
function onProgress({ done, total }: Progress): void {
  if (done < total) return;
  gc();
  keptBytes = Deno.memoryUsage().heapUsed;
}

const start = performance.now();
await lastValueFrom(sweep(trials, STANDARD_PIPELINE, { out, onProgress }));
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, keptBytes, peakBytes: 1024 * process.resourceUsage().maxRSS }));
if (out) await Deno.remove(out, { recursive: true });
