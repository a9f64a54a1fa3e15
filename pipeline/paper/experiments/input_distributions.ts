import {
  curves,
  figure,
  generatePatterns,
  inputDistributions,
  range,
  type Row,
  tabulate,
  train,
  type Trained,
} from "hopflow";
import { concatMap, from } from "rxjs";
import type { Experiment } from "../experiment.ts";

const NETWORKS = [
  { rule: "hebbian", neurons: 500, load: 0.1 },
  { rule: "hebbian", neurons: 500, load: 1.5 },
  { rule: "redundancy", neurons: 100, load: 1.5 },
];

/** The common bins, in units of a neuron's ‖w‖. */
const WIDTH = 0.2, BINS = range(-35, 34, 1);

const HISTOGRAM = { x: "field", y: "probability", xTitle: "Field r / ‖w‖", yTitle: "P(r, t) in a bin", steps: true };

/** P(r, t) over all neurons. Their own bins differ, so they are made fine enough to be sorted into common ones. */
function pooledInputs(trial: Trained): Row[] {
  const { rule, neurons, load, network: { weights } } = trial;
  const norms = range(0, neurons - 1, 1).map((i) => Math.hypot(...weights.subarray(i * neurons, (i + 1) * neurons)));
  const cells = Map.groupBy(
    inputDistributions({ ...trial, binning: "hard", bins: 4000 }),
    ({ target, field, neuron }) => `${target} ${Math.floor(field / norms[neuron] / WIDTH)}`,
  );
  return [-1, 1].flatMap((target) =>
    BINS.map((bin) => {
      const probability = (cells.get(`${target} ${bin}`) ?? []).reduce((sum, cell) => sum + cell.probability, 0) /
        neurons;
      return { rule, neurons, load, seeds: 1, target, field: (bin + 0.5) * WIDTH, probability };
    })
  );
}

export const inputDistributionsExperiment: Experiment<"inputs"> = {
  name: "input-distributions",
  shows: "The joint (R, T) of Hebbian and redundancy networks",
  minutes: { quick: 0.1, long: 0.1, full: 0.1 },
  tables: (lab) => ({
    inputs: from(NETWORKS).pipe(
      concatMap((network) => lab.grid({ ...network, seed: 0 })),
      generatePatterns(),
      train(),
      concatMap(pooledInputs),
      tabulate(),
    ),
  }),
  figures: ({ inputs }) => [{
    name: "inputs",
    caption: "The paper's Figures 11 and 12, as curves in place of shades, over all neurons of one network each. In " +
      "recall a neuron fires if its field is right of the dashed line. A: at a low load, Hebb's rule keeps the two " +
      "targets all but apart. B: at a high one they overlap, and cross the line. C: redundancy parts them at that same load, " +
      "with distributions that are no longer symmetric: each is steep at the line, and has a long tail away from it.",
    figure: figure(
      NETWORKS.map(({ rule, load }) =>
        curves(inputs, {
          ...HISTOGRAM,
          color: "target",
          where: { rule, load },
          marks: [{ x: 0, label: "r = 0" }],
          title: rule,
        })
      ),
    ),
  }],
};
