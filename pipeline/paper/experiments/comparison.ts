import { curves, figure, intervals } from "hopflow";
import type { Experiment } from "../experiment.ts";
import { about, below, highest, less, measured, type Score } from "../score.ts";
import { capacityMarks, PAPER_CAPACITIES } from "./paper.ts";
import { byLoad, byScan, LOADS, PROFILE } from "./setup.ts";

/** MPF as the authors ran it. */
const AS_RUN = "mpf-descent";

const RULES = ["hebbian", "descent-l2", "mpf", "redundancy", "optimized-1", "optimized-2", AS_RUN];

const SOLVER = "The authors stop MPF after 40,000 steps of gradient descent, well short of its minimum.";

const NO_MARGIN = "The paper judges by eye, and the curves do have one shape. The goal gains next to nothing from a " +
  "wider margin once each field has its target's sign. Training on flipped cues, as robust does, closes the gap.";

export const comparison: Experiment<"profile" | "capacity"> = {
  name: "comparison",
  shows: "Both accuracies and the stability of Hebb's rule, Descent L2, MPF and the goals",
  minutes: { quick: 1.8, long: 31, full: 31 },
  tables: (lab) => ({
    profile: lab.sweep({ rule: RULES, load: LOADS }, PROFILE).pipe(byLoad()),
    capacity: lab.capacity({ rule: RULES }).pipe(byScan()),
  }),
  figures: ({ profile, capacity }) => [{
    name: "comparison",
    caption:
      "The paper's Figure 6. A and B: the optimized goals store the most. MPF is below redundancy if it is run as " +
      "the authors ran it, which is mpf-descent, and level with it if it is solved to convergence, which is mpf. An " +
      "overloaded Hebbian network ends in states that resemble its patterns, but recalls none. C: up to load 0.5 the " +
      "rivals bear more flips than the goals, and above load 0.8 hardly any rule bears one. D: the capacities.",
    figure: figure([
      curves(profile, {
        y: "accuracy_cos",
        color: "rule",
        marks: capacityMarks("hebbian", "redundancy"),
        title: "Recall",
      }),
      curves(profile, {
        y: "accuracy_threshold",
        color: "rule",
        marks: capacityMarks("hebbian", "redundancy"),
        title: "Strict recall",
      }),
      curves(profile, {
        y: "f_max",
        color: "rule",
        where: { load: LOADS.filter((load) => load <= 1.2) },
        title: "Stability",
      }),
      intervals(capacity, { x: "capacity", y: "rule", paper: PAPER_CAPACITIES, title: "Capacity" }),
    ]),
  }],
  scores({ profile, capacity }) {
    const beyond = RULES.flatMap((rule) =>
      LOADS.filter((load) => load > 0.8).flatMap((load) => measured(profile, { rule, load, metric: "f_max" }) ?? [])
    );
    const belowRedundancy = (claim: string, rule: string): Score =>
      below(claim, "below redundancy's", measured(capacity, { rule }), measured(capacity, { rule: "redundancy" }));
    const [ours, theirs] = ["redundancy", AS_RUN].map((rule) =>
      measured(profile, { rule, load: 0.4, metric: "f_max" })
    );
    const overloaded = measured(profile, { rule: "hebbian", load: 0.5, metric: "accuracy_threshold" });
    return [
      belowRedundancy("Capacity of descent-l2", "descent-l2"),
      belowRedundancy("Capacity of MPF as the authors ran it", AS_RUN),
      { ...belowRedundancy("Capacity of MPF solved to convergence", "mpf"), cause: SOLVER },
      about("Share of patterns that Hebb's rule recalls at load 0.5", { value: 0 }, overloaded),
      {
        ...about("f_max of redundancy less that of the authors' MPF, at load 0.4", { value: 0 }, less(ours, theirs)),
        paper: "0.00: on par",
        cause: NO_MARGIN,
      },
      about("Highest f_max of any rule above load 0.8", { value: 0 }, highest(beyond)),
    ];
  },
};
