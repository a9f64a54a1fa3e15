import { curves, figure, type MeasureName } from "hopflow";
import type { Experiment } from "../experiment.ts";
import { above, less, lowest, measured } from "../score.ts";
import { capacityMarks } from "./paper.ts";
import { ATOM_COLUMNS, ATOMS_ONLY, byLoad, HEBBIAN } from "./setup.ts";

const MEASURES: [MeasureName, string][] = [
  ["broja", "Bertschinger et al."],
  ["min", "Williams and Beer"],
  ["pm", "Finn and Lizier"],
  ["mmi", "minimum mutual information"],
];

export const pidMeasures: Experiment<"profile"> = {
  name: "pid-measures",
  shows: "The Hebbian profile under the other measures",
  minutes: { quick: 0.1, long: 0.5, full: 0.5 },
  tables: (lab) => ({
    profile: lab.sweep({ ...HEBBIAN, measure: MEASURES.map(([name]) => name) }, ATOMS_ONLY).pipe(byLoad("measure")),
  }),
  figures: ({ profile }) => [{
    name: "measures",
    caption:
      "The paper's Figure 14. Under each of the other four measures too, redundancy is high while recall works, " +
      "and then gives way to information unique to the field. The output is a function of the field, which leaves " +
      "them almost nothing to disagree on. The residual entropy is the same under every measure, and is left out.",
    figure: figure(
      MEASURES.map(([measure, source]) =>
        curves(profile, {
          y: ATOM_COLUMNS.filter((atom) => atom !== "res"),
          where: { measure },
          marks: capacityMarks("hebbian"),
          title: `${measure}: ${source}`,
        })
      ),
    ),
  }],
  scores({ profile }) {
    const red = (measure: string, load: number) => measured(profile, { neurons: 500, measure, load, metric: "red" });
    const falls = MEASURES.map(([measure]) => less(red(measure, 0.1), red(measure, 0.5)));
    return [
      above("Least fall of Hebbian red from load 0.1 to 0.5, by another measure", "above 0", lowest(falls), {
        value: 0,
      }),
    ];
  },
};
