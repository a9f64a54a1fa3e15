import { type Axes, figure, intervals } from "hopflow";
import { concat, map } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { about, above, highest, less, lowest, measured } from "../score.ts";
import { byScan } from "./setup.ts";

/** What each step changes, and the mean capacity in the authors' data, from which the paper's figure is drawn. */
const STEPS: [name: string, change: Axes, authors: number][] = [
  ["i: all ablated", {
    rule: "redundancy",
    binning: "hard",
    optimizer: "sgd",
    learning_rate: 0.1,
    target_weight: 1,
    train_target_weight: true,
    update: "stochastic",
  }, 0.4],
  ["ii: deterministic recall", { update: "synchronous" }, 0.89],
  ["iii: w_T frozen", { train_target_weight: false }, 0.92],
  ["iv: w_T = 2.3", { target_weight: 2.3 }, 1.35],
  ["v: Adam", { optimizer: "adam", learning_rate: 0.05 }, 1.65],
  ["vi: soft bins", { binning: "soft" }, 1.6],
  ["vii: optimized goal", { rule: "optimized-2" }, 1.69],
];

const AUTHORS = new Map(STEPS.map(([name, , value]) => [name, { value }]));

export const ablation: Experiment<"capacity"> = {
  name: "ablation",
  shows: "The seven steps from the earlier infomorphic network to this one",
  minutes: { quick: 0.3, long: 5, full: 5 },
  tables: (lab) => ({
    capacity: concat(...STEPS.map(([ablation], last) => {
      const axes = STEPS.slice(0, last + 1).reduce<Axes>((before, [, change]) => ({ ...before, ...change }), {});
      return lab.capacity(axes).pipe(map((row) => ({ ...row, ablation })));
    })).pipe(byScan("ablation")),
  }),
  figures: ({ capacity }) => [{
    name: "ablation",
    caption: "The paper's Figure 17, with medians and their 95% intervals in place of means and standard deviations. " +
      "Each step keeps the changes above it. Deterministic recall, the larger w_T and Adam gain the most, and soft " +
      "bins gain nothing. The last step has the goal that the authors' data has, optimized-2.",
    figure: figure([
      intervals(capacity, { x: "capacity", y: "ablation", paper: AUTHORS, source: "authors' data", title: "Ablation" }),
    ]),
  }],
  scores({ capacity }) {
    const steps = STEPS.map(([ablation]) => measured(capacity, { ablation }));
    const gainsAt = (places: number[]) => places.map((k) => less(steps[k], steps[k - 1]));
    const claim = "Least gain from deterministic recall, w_T = 2.3 or Adam";
    // The last two steps are redundancy and optimized-2, which have their lines already.
    const fromNotebooks = STEPS.slice(0, -2).map(([ablation, , value], k) => ({
      ...about(`Capacity at step ${ablation}`, { value }, steps[k]),
      isFromNotebooks: true,
      cause: k === 0 ? "The authors scanned this step in steps of 0.1, on which ours reads 0.40 too." : undefined,
    }));
    return [
      above(claim, "above any other step's", lowest(gainsAt([1, 3, 4])), highest(gainsAt([2, 5, 6]))),
      ...fromNotebooks,
    ];
  },
};
