import { curves, figure } from "hopflow";
import type { Experiment } from "../experiment.ts";
import { about, measured } from "../score.ts";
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
  scores: (
    { capacity },
  ) => [about("Capacity of Hebb's rule, N = 500", HEBBIAN_CAPACITY, measured(capacity, { neurons: 500 }))],
};
