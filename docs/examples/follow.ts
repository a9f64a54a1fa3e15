// Follows a run as one stream of its notices, progress and results. The terminal shows a run in the same way.
//
//   deno run -RWE docs/examples/follow.ts

import { grid, observe, seeds, sweep } from "hopflow";

observe(sweep(grid({ rule: "robust", learning_rate: [0.01, 0.1], epochs: 300, seed: seeds(2) }))).subscribe((event) => {
  if (event.type === "notice") console.log(event.message);
  if (event.type === "progress") console.log(`${event.progress.done} of ${event.progress.total} ${event.unit}`);
  if (event.type === "result") console.log(event.row.accuracy_cos);
});
