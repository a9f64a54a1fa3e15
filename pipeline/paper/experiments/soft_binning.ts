import { curves, figure, range, softBin, tabulate } from "hopflow";
import { concatMap, from } from "rxjs";
import type { Experiment } from "../experiment.ts";

/** The bin covers [−3, 3]. */
const WIDTH = 6;

export const softBinning: Experiment<"kernel"> = {
  name: "soft-binning",
  shows: "The kernel of the soft bins, and its gradient",
  minutes: { quick: 0.1, long: 0.1, full: 0.1 },
  tables: () => ({
    kernel: from([0.1, 0.25, 0.5, 1]).pipe(
      concatMap((softness) =>
        range(-6, 6, 0.05).map((field) => {
          const { value, slope } = softBin(field, WIDTH, softness);
          return { softness, field, value, steepness: Math.abs(slope) };
        })
      ),
      tabulate(),
    ),
  }),
  figures: ({ kernel }) => [{
    name: "kernel",
    caption: "The paper's Figure 7. A: what a field adds to the bin from −3 to 3, before the normalisation over all " +
      "bins. B: the size of that share's gradient, which is 0 at the cusp in the centre. As the softness ℓ falls, the " +
      "edges harden and the gradient narrows to two peaks. Training uses ℓ = 0.5.",
    figure: figure([
      curves(kernel, { x: "field", y: "value", color: "softness", yTitle: "Share of the sample", title: "The kernel" }),
      curves(kernel, {
        x: "field",
        y: "steepness",
        color: "softness",
        yTitle: "|Gradient| (per unit of field)",
        title: "Its gradient",
      }),
    ]),
  }],
};
