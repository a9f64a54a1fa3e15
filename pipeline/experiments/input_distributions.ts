import { concatMap, from } from "rxjs";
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
import type { Experiment } from "../reproduce/experiment.ts";

const NETWORKS = [{ rule: "hebbian", load: 0.1 }, { rule: "hebbian", load: 1.5 }, { rule: "redundancy", load: 1.5 }];

/** Bins on each side of r = 0. */
const BINS = 30;

/** P(r, t) over all neurons. Their own bins differ, so they are made fine enough to be sorted into common ones. */
function pooledInputs(trial: Trained): Row[] {
  const { rule, neurons, load } = trial;
  const cells = inputDistributions({ ...trial, binning: "hard", bins: 4000 });
  const width = cells.reduce((most, { field }) => Math.max(most, Math.abs(field)), 0) / (BINS - 1);
  return [-1, 1].flatMap((target) => {
    const byBin = Map.groupBy(cells.filter((cell) => cell.target === target), ({ field }) => Math.floor(field / width));
    return range(-BINS, BINS - 1, 1).map((bin) => {
      const probability = (byBin.get(bin) ?? []).reduce((sum, cell) => sum + cell.probability, 0) / neurons;
      return { rule, neurons, load, seeds: 1, target, field: (bin + 0.5) * width, probability };
    });
  });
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
      "targets apart. B: at a high one they overlap, and cross the line. C: redundancy parts them at that same load, " +
      "with distributions that lean away from the line.",
    figure: figure(
      NETWORKS.map((where) =>
        curves(inputs, {
          x: "field",
          y: "probability",
          color: "target",
          where,
          yTitle: "P(r, t) in a bin",
          marks: [{ x: 0, label: "r = 0" }],
          title: where.rule,
        })
      ),
    ),
  }],
};
