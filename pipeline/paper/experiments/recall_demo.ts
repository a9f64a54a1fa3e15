import {
  curves,
  figure,
  followRecall,
  generatePatterns,
  grid,
  heatmap,
  readDataset,
  type Row,
  tabulate,
  train,
  type Trained,
} from "hopflow";
import { concatMap, defer, type Observable } from "rxjs";
import type { Experiment } from "../experiment.ts";

const SIDE = 8;
const PIXELS = { "on": "#1a1a1a", "off": "#e8e8e8", "wrongly on": "#d55e00", "wrongly off": "#9ed0f0" };

const trained$: Observable<Trained> = defer(() => readDataset("digits")).pipe(
  concatMap((dataset) => grid({ dataset, rule: "redundancy", load: 0.1, flips: 0.15 })),
  generatePatterns(),
  train(),
);

function pixelRows(
  { patterns, pattern, step, state }: Trained & { pattern: number; step: number; state: string },
): Row[] {
  return [...state].map((drawn, i) => {
    const right = (drawn === "#") === (patterns.values[pattern * patterns.neurons + i] > 0);
    const pixel = `${right ? "" : "wrongly "}${drawn === "#" ? "on" : "off"}`;
    return { pattern, step, x: i % SIDE, y: Math.floor(i / SIDE), pixel };
  });
}

function weightRows({ network: { neurons, weights } }: Trained): Row[] {
  return Array.from(weights, (weight, k) => ({ to: Math.floor(k / neurons), from: k % neurons, weight }));
}

export const recallDemo: Experiment<"states" | "steps" | "weights"> = {
  name: "recall-demo",
  shows: "Digits stored, damaged and recalled step by step; the weights",
  minutes: { quick: 0.1, long: 0.1, full: 0.1 },
  tables: () => ({
    states: trained$.pipe(followRecall(), concatMap(pixelRows), tabulate()),
    steps: trained$.pipe(
      followRecall(),
      concatMap(({ pattern, step, cosine }) => [{ pattern, step, cosine }]),
      tabulate(),
    ),
    weights: trained$.pipe(concatMap(weightRows), tabulate()),
  }),
  figures({ states, steps, weights }) {
    const largest = Math.max(...Array.from(weights.column("weight") ?? [], Math.abs));
    const pixels = { x: "x", y: "y", value: "pixel", column: "step", row: "pattern", size: 44, colors: PIXELS };
    const matrix = { x: "from", y: "to", value: "weight", size: 300, domain: [-largest, largest] } as const;
    return [{
      name: "recall",
      caption: "After the paper's Figure 1, with six handwritten digits stored in 64 neurons by redundancy, not by " +
        "Hebb's rule. A: each digit's recall, from a cue with 9 pixels flipped until a state repeats. B: the weights, with a row for each " +
        "neuron's inputs. A pixel that is the same in all six has none. C: how close each step is to its digit. The " +
        "paper's sketch of an energy is left out, since these weights are not symmetric. The digits are by " +
        "E. Alpaydin and C. Kaynak (UCI Machine Learning Repository, CC BY 4.0).",
      figure: figure([
        heatmap(states, { ...pixels, image: true, title: "Recall from damaged cues" }),
        heatmap(weights, { ...matrix, image: true, title: "Weights" }),
        curves(steps, { x: "step", y: "cosine", color: "pattern", title: "Convergence" }),
      ]),
    }];
  },
};
