// A layer without a memory. Its neurons look for what two noisy views of one signal have in common.
//
//   deno run -RWE docs/examples/views.ts

import { of } from "rxjs";
import { type Matrix, seededRandom, trainLayer } from "hopflow";

const random = seededRandom("views"), signal = Array.from({ length: 2000 }, () => random() < 0.5 ? -1 : 1);

/** Samples of five inputs, of which the first has the signal. */
const view = (): Matrix => ({
  rows: 2000,
  columns: 5,
  values: Float32Array.from({ length: 10_000 }, (_, k) => (k % 5 === 0 ? signal[k / 5] : 0) + 2 * random() - 1),
});

const sources = { left: { inputs: view(), bins: 8 }, right: { inputs: view(), bins: 8 } };
of({ seed: 0 })
  .pipe(trainLayer({ neurons: 4, sources, goal: { "{1}{2}": 1 }, batch: 500, epochs: 50 }))
  .subscribe((reached) => console.log(reached.epoch, reached["{1}{2}"].toFixed(2)));
