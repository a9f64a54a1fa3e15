import { aggregate, figure, heatmap, range, seeds } from "hopflow";
import { concat, map } from "rxjs";
import type { Experiment } from "../experiment.ts";

/** The goals through which the slices go. */
const CENTRES = Object.entries({
  "redundancy": { red: 1, unq_r: 0, unq_t: 0, syn: 0, res: 0 },
  "optimized-1": { red: 0.68, unq_r: -0.68, unq_t: -0.27, syn: -0.77, res: -0.8 },
  "optimized-2": { red: 0.25, unq_r: -0.16, unq_t: 0.48, syn: 0.04, res: -0.63 },
});

const COLUMNS = ["neurons", "epochs", "gamma_red", "gamma_unq_t", "gamma_unq_r", "gamma_syn", "search", "load_step"];
const MAP = { x: "gamma_unq_r", y: "gamma_syn", value: "capacity", domain: [0, 1.8] } as const;

export const landscape: Experiment<"landscape" | "slices"> = {
  name: "landscape",
  shows: "Capacity over four γ, and slices through redundancy and both optimized goals",
  minutes: { quick: 1, long: 10, full: 700 },
  tables(lab) {
    const steps = lab.pick({ tiny: [2, 2, 2], quick: [1, 0.5, 0.5], full: [0.5, 0.25, 0.1] });
    const [outer, inner, fine] = steps.map((step) => range(-1, 1, step));
    const { step, ...size } = lab.pick({
      quick: { seed: seeds(1), epochs: 1000, step: 0.1 },
      long: { seed: seeds(1), epochs: 1000, step: 0.05 },
      full: { seed: seeds(20), epochs: 5000, step: 0.02 },
    });
    const scan = { search: "bisection", step } as const;
    const slices = CENTRES.map(([centre, goal]) =>
      lab.capacity({ ...size, goal: { ...goal, unq_r: fine, syn: fine } }, scan).pipe(
        map((row) => ({ ...row, centre })),
      )
    );
    return {
      landscape: lab.capacity({ ...size, goal: { red: outer, unq_t: outer, unq_r: inner, syn: inner } }, scan)
        .pipe(aggregate({ by: COLUMNS })),
      slices: concat(...slices).pipe(aggregate({ by: ["centre", ...COLUMNS] })),
    };
  },
  figures: ({ landscape, slices }) => [{
    name: "landscape",
    caption: "The paper's Figure 5A, on a grid of our own and by bisection. γ of res is 0. The capacity is highest " +
      "where redundancy is rewarded, and stays high if the target's unique information is too. Within a map it " +
      "follows a diagonal on which synergy and the field's unique information are weighed about alike.",
    figure: figure([
      heatmap(landscape, {
        ...MAP,
        column: "gamma_red",
        row: "gamma_unq_t",
        size: 100,
        title: "Capacity of the goals",
      }),
    ]),
  }, {
    name: "slices",
    caption:
      "The paper's Figure 5B and D. Each ring is the goal whose other three γ the slice keeps. All three lie on " +
      "a ridge of the same shape. The paper finds that suppressing both atoms gains a little over redundancy alone, " +
      "which a single seed with coarse steps cannot show.",
    figure: figure(
      CENTRES.map(([centre, { unq_r, syn }]) =>
        heatmap(slices, {
          ...MAP,
          where: { centre },
          mark: { x: unq_r, y: syn },
          size: 280,
          title: `Through ${centre}`,
        })
      ),
    ),
  }],
};
