import { curves, figure, range } from "hopflow";
import { concat } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { above, below, measured } from "../score.ts";
import { capacityMarks } from "./paper.ts";
import { byLoad, byScan, PROFILE } from "./setup.ts";

/** Each persistence, with a load by which redundancy has failed. */
const REACH = new Map([[0.5, 2.2], [0.6, 2.2], [0.7, 2.4], [0.8, 3], [0.9, 4.2]]);

export const correlation: Experiment<"profile" | "capacity"> = {
  name: "correlation",
  shows: "Redundancy and Hebb's rule on patterns of persistence 0.5 to 0.9",
  minutes: { quick: 1.5, long: 21, full: 21 },
  tables: (lab) => ({
    profile: concat(
      ...[...REACH].map(([persistence, last]) =>
        lab.sweep(
          { rule: "redundancy", persistence, load: range(0.2, last, lab.pick({ quick: 0.4, full: 0.2 })) },
          PROFILE,
        )
      ),
      lab.sweep({ rule: "hebbian", persistence: [...REACH.keys()], load: range(0.01, 0.3, 0.01) }, PROFILE),
    ).pipe(byLoad("persistence")),
    capacity: concat(
      ...[...REACH.keys()].map((persistence) => lab.capacity({ rule: ["redundancy", "hebbian"], persistence })),
    ).pipe(byScan("persistence")),
  }),
  figures: ({ profile, capacity }) => [{
    name: "correlation",
    caption: "The paper's Figure 16, and the capacities that go with it. The persistence is the probability that an " +
      "element equals the one before it, so 0.5 is no correlation, and the dashed lines are for that. Correlation " +
      "raises the capacity of redundancy and lowers that of Hebb's rule. Each curve in A ends soon after its own.",
    figure: figure([
      ...["redundancy", "hebbian"].map((rule) =>
        curves(profile, {
          y: "accuracy_cos",
          color: "persistence",
          where: { rule },
          marks: capacityMarks(rule),
          title: `Recall: ${rule}`,
        })
      ),
      ...["redundancy", "hebbian"].map((rule) =>
        curves(capacity, {
          x: "persistence",
          y: "capacity",
          color: "rule",
          where: { rule },
          title: `Capacity: ${rule}`,
        })
      ),
    ]),
  }],
  scores({ capacity }) {
    const ends = (rule: string) => [0.9, 0.5].map((persistence) => measured(capacity, { rule, persistence }));
    return [
      above("Capacity of redundancy at persistence 0.9", "above that at 0.5", ...ends("redundancy")),
      below("Capacity of hebbian at persistence 0.9", "below that at 0.5", ...ends("hebbian")),
    ];
  },
};
