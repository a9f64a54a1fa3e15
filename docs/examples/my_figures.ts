// Draws a summary twice: as a run would, and in panels of your own.
//
//   deno run -RWE docs/examples/my_figures.ts

import { lastValueFrom } from "rxjs";
import { aggregate, curves, figure, grid, plot, range, seeds, sweep } from "hopflow";

const trials = grid({ rule: "hebbian", neurons: [50, 200], load: range(0.04, 0.4, 0.04), seed: seeds(10) });
await lastValueFrom(
  sweep(trials).pipe(
    aggregate({ by: ["neurons", "load"] }),
    plot("outputs/hebb/everything"),
    plot("outputs/hebb/recall", (summary) =>
      figure([
        curves(summary, { y: "accuracy_cos", color: "neurons", marks: [{ x: 0.14, label: "N → ∞" }] }),
        curves(summary, { y: ["red", "unq_r"], where: { neurons: 200 }, title: "Atoms" }),
      ])),
  ),
);
