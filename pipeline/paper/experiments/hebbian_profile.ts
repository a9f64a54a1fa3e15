import { curves, figure } from "hopflow";
import type { Experiment } from "../experiment.ts";
import { about, above, highest, measured } from "../score.ts";
import { capacityMarks, HEBBIAN_CAPACITY } from "./paper.ts";
import { ATOM_COLUMNS, byLoad, byScan, HEBBIAN } from "./setup.ts";

export const hebbianProfile: Experiment<"profile" | "capacity"> = {
  name: "hebbian-profile",
  shows: "Atoms and accuracy of Hebb's rule against the load",
  minutes: { quick: 0.1, long: 0.3, full: 0.3 },
  tables: (lab) => ({
    profile: lab.sweep(HEBBIAN).pipe(byLoad()),
    capacity: lab.capacity({ rule: "hebbian", neurons: 500 }).pipe(byScan()),
  }),
  figures: ({ profile }) => [{
    name: "profile",
    caption: "The paper's Figure 2D. While a Hebbian network recalls its patterns, nearly all that a neuron's output " +
      "holds is redundant. Past the capacity, information unique to the field takes its place, though far more " +
      "slowly than the accuracy falls.",
    figure: figure([
      curves(profile, { y: [...ATOM_COLUMNS, "accuracy_cos"], marks: capacityMarks("hebbian"), title: "Hebb's rule" }),
    ]),
  }],
  scores({ profile, capacity }) {
    const at = (load: number, metric: string) => measured(profile, { neurons: 500, load, metric });
    const others = ATOM_COLUMNS.filter((atom) => atom !== "red").map((atom) => at(0.1, atom));
    return [
      about("Capacity of Hebb's rule, N = 500", HEBBIAN_CAPACITY, measured(capacity, { neurons: 500 })),
      above("Hebbian red below the capacity, at load 0.1", "the largest atom", at(0.1, "red"), highest(others)),
      above("Hebbian unq_r past the capacity, at load 0.5", "above that at 0.1", at(0.5, "unq_r"), at(0.1, "unq_r")),
    ];
  },
};
