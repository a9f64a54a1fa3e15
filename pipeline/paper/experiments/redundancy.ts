import { curves, figure } from "hopflow";
import type { Experiment } from "../experiment.ts";
import { about, above, measured } from "../score.ts";
import { capacityMarks, HEBBIAN_CAPACITY, REDUNDANCY_CAPACITY } from "./paper.ts";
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
    caption: "The paper's Figure 3C and D. A: neurons that maximise redundancy recall every pattern up to about ten " +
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
  scores({ capacity }) {
    const ours = measured(capacity, { rule: "redundancy" });
    return [
      about("Capacity of redundancy", REDUNDANCY_CAPACITY, ours),
      above("The same, against ten times Hebb's 0.14", "above 1.40", ours, { value: 10 * HEBBIAN_CAPACITY.value }),
    ];
  },
};
