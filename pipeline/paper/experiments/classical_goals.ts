import { curves, figure, intervals } from "hopflow";
import { concat } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { about, above, below, highest, measured } from "../score.ts";
import { capacityMarks, PAPER_CAPACITIES } from "./paper.ts";
import { ATOM_COLUMNS, byLoad, byScan, LOADS, PROFILE } from "./setup.ts";

const CLASSICAL = ["target-information", "joint-information", "recurrent-information", "co-information"];
const RULES = ["redundancy", ...CLASSICAL];

const PAST_CAPACITY = { rule: "target-information", load: 2 };

export const classicalGoals: Experiment<"profile" | "capacity" | "unique_target"> = {
  name: "classical-goals",
  shows: "The four classical goals; the profile of I(Y : T); capacity against γ of unq_t",
  minutes: { quick: 1.2, long: 22, full: 22 },
  tables: (lab) => ({
    profile: lab.sweep({ rule: RULES, load: LOADS }, PROFILE).pipe(byLoad()),
    capacity: lab.capacity({ rule: RULES }).pipe(byScan()),
    // The goals at γ = 0 and γ = 1 have names.
    unique_target: concat(
      lab.capacity({ goal: { red: 1, unq_t: [-1, -0.75, -0.5, -0.25, 0.5] } }),
      lab.capacity({ rule: ["redundancy", "target-information"] }),
    ).pipe(byScan("gamma_unq_t")),
  }),
  figures: ({ profile, capacity, unique_target }) => [{
    name: "goals",
    caption: "The paper's Figure 4B to D, and its other two goals. A and B: of the goals that need no PID, only " +
      "I(Y : T) matches redundancy. C: it does so by means of redundancy, which gives way mainly to information unique to " +
      "the target once the capacity is passed. D: rewarding that atom changes little, and punishing it does harm.",
    figure: figure([
      curves(profile, {
        y: "accuracy_cos",
        color: "rule",
        marks: capacityMarks("joint-information", "target-information"),
        title: "Recall",
      }),
      intervals(capacity, { x: "capacity", y: "rule", paper: PAPER_CAPACITIES, title: "Capacity" }),
      curves(profile, {
        y: ATOM_COLUMNS,
        where: { rule: "target-information" },
        marks: capacityMarks("target-information"),
        title: "Atoms under I(Y : T)",
      }),
      curves(unique_target, {
        x: "gamma_unq_t",
        y: "capacity",
        marks: [{ x: 0, y: 1.59, label: "paper" }, { x: 1, y: 1.62, label: "paper" }],
        title: "The goal red + γ unq_t",
      }),
    ]),
  }],
  scores: ({ profile, capacity, unique_target }) => [
    ...[...PAPER_CAPACITIES].filter(([rule]) => CLASSICAL.includes(rule))
      .map(([rule, paper]) => about(`Capacity of ${rule}`, paper, measured(capacity, { rule }))),
    above(
      "unq_t under target-information, at load 2",
      "rises, more than other atoms",
      measured(profile, { ...PAST_CAPACITY, metric: "unq_t" }),
      highest(["unq_r", "syn", "res"].map((metric) => measured(profile, { ...PAST_CAPACITY, metric }))),
    ),
    below(
      "Capacity of red − unq_t",
      "below redundancy's",
      measured(unique_target, { gamma_unq_t: -1 }),
      measured(unique_target, { gamma_unq_t: 0 }),
    ),
  ],
};
