import { curves, figure } from "hopflow";
import type { Experiment } from "../experiment.ts";
import { about, above, highest, measured } from "../score.ts";
import { capacityMarks, REDUNDANCY_CAPACITY } from "./paper.ts";
import { ATOM_COLUMNS, byLoad, byScan, LOADS, PROFILE } from "./setup.ts";

const RULES = ["hebbian", "redundancy"];

export const redundancy: Experiment<"profile" | "capacity"> = {
  name: "redundancy",
  shows: "Accuracy and atoms against the load, beside Hebb's rule",
  minutes: { quick: 1, long: 4, full: 4 },
  tables: (lab) => ({
    profile: lab.sweep({ rule: RULES, load: LOADS }, PROFILE).pipe(byLoad()),
    capacity: lab.thorough().capacity({ rule: RULES }).pipe(byScan()),
  }),
  figures: ({ profile }) => [{
    name: "redundancy",
    caption: "The paper's Figure 3C and D. A: neurons that maximise redundancy recall their patterns up to about ten " +
      "times the load that Hebb's rule bears. B: redundancy stays near one bit until then, and synergy is the first " +
      "of the other atoms to rise. The dip at the lowest loads is an effect of the network's finite size.",
    figure: figure([
      curves(profile, { y: "accuracy_cos", color: "rule", marks: capacityMarks(...RULES), title: "Recall" }),
      curves(profile, {
        y: ATOM_COLUMNS,
        where: { rule: "redundancy" },
        marks: capacityMarks("redundancy"),
        title: "Atoms under the redundancy goal",
      }),
    ]),
  }],
  scores({ profile, capacity }) {
    const past = (metric: string) => measured(profile, { rule: "redundancy", load: 2, metric });
    const others = highest(["unq_r", "unq_t", "res"].map(past));
    return [
      {
        ...about("Capacity of redundancy", REDUNDANCY_CAPACITY, measured(capacity, { rule: "redundancy" })),
        isMain: true,
      },
      above("Synergy past that capacity, at load 2", "rises, more than other atoms", past("syn"), others),
    ];
  },
};
