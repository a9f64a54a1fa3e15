import { aggregate, constantNeurons, curves, figure, generatePatterns, predict, range } from "hopflow";
import { from, map } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { above, measured } from "../score.ts";
import { ATOMS_ONLY, byLoad } from "./setup.ts";

const SIZES = { neurons: [50, 100, 200], load: range(0.02, 0.2, 0.02) };

export const finiteSize: Experiment<"hebbian" | "redundancy" | "constant"> = {
  name: "finite-size",
  shows: "The dip at low loads, beside the expected number of constant neurons",
  minutes: { quick: 0.4, long: 2, full: 2 },
  tables: (lab) => ({
    hebbian: lab.sweep({ ...SIZES, rule: "hebbian" }, ATOMS_ONLY).pipe(byLoad()),
    redundancy: lab.sweep({ ...SIZES, rule: "redundancy" }).pipe(byLoad()),
    constant: from(lab.grid(SIZES)).pipe(
      generatePatterns(),
      predict(),
      map((trial) => ({
        ...trial,
        counted: constantNeurons(trial.patterns),
        expected: trial.expected_constant_neurons,
      })),
      aggregate({ by: ["neurons", "load"], metrics: ["counted", "expected"] }),
    ),
  }),
  figures: ({ hebbian, redundancy, constant }) => [{
    name: "dip",
    caption: "The paper's Figure 10, and its cause. With few patterns, many neurons have the same target in all of " +
      "them, and so no information to share. A: that lowers the mean redundancy, and B: it keeps those neurons from " +
      "learning. C and D: their number halves with each pattern, so at a given load a larger network has far fewer.",
    figure: figure([
      curves(hebbian, { y: "red", color: "neurons", title: "Redundancy under Hebb's rule" }),
      curves(redundancy, { y: "accuracy_cos", color: "neurons", title: "Recall under the redundancy goal" }),
      curves(constant, {
        y: "expected",
        color: "neurons",
        yTitle: "Constant neurons",
        title: "Expected: N / 2^(m − 1)",
      }),
      curves(constant, { y: "counted", color: "neurons", yTitle: "Constant neurons", title: "Counted" }),
    ]),
  }],
  scores({ redundancy }) {
    const [large, small] = [200, 50].map((neurons) =>
      measured(redundancy, { neurons, load: 0.04, metric: "accuracy_cos" })
    );
    return [above("Accuracy in the dip, at load 0.04 and N = 200", "above that at N = 50", large, small)];
  },
};
