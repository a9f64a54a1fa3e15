import type { Catalogue } from "./catalogue.ts";
import type { Settings } from "./settings.ts";

/** One step of the guided path. */
export interface GuideStep {
  readonly title: string;
  readonly text: string;
  /** How its settings differ from the usual ones. */
  readonly settings: Partial<Settings>;
}

/** The path from a first recall to the paper's main result. A test holds each text against what its settings give. */
export function guideSteps({ capacities }: Catalogue): GuideStep[] {
  return [{
    title: "A memory that completes a pattern",
    text: "Each pixel is a neuron. It sums the other pixels through its weights, and takes the sign of that sum. " +
      "Two networks learn three letters here, each by its own rule. Damage the cue further, and step through its recall.",
    settings: { patterns: "letters", count: 3, view: "recall" },
  }, {
    title: "Hebb's rule overflows",
    text: "Hebb's rule strengthens the weight between two neurons whenever they agree. With all 26 letters, these " +
      "traces blur into one another and it recalls none. The infomorphic rule, in which each neuron pursues a goal of information, learns them all. How?",
    settings: { patterns: "letters", count: 26, view: "recall", flips: 0.05 },
  }, {
    title: "Two clouds pull apart",
    text:
      "In training, a neuron gets two inputs: its field r from the other neurons, and the target t that it should " +
      "take. Each dot is one pattern. It is recalled only if r alone tells t, so watch the two clouds move to opposite sides. Drag the epoch to see it again.",
    settings: { count: 120 },
  }, {
    title: "The goal is redundancy",
    text: "What a neuron's output tells splits into five atoms. Redundancy is the part that r and t both carry, and " +
      "these neurons change their weights only to raise it. Try another goal: with every γ at 0, nothing is learnt.",
    settings: { count: 130 },
  }, {
    title: "The paper's main result",
    text:
      `100 neurons now learn 140 random patterns. Hebb's rule holds ${capacities.hebbian} patterns per neuron, and ` +
      `has long failed. By the paper, redundancy holds ${capacities.redundancy}. Raise the load to find where it fails ` +
      "too. This close to the limit, recall repairs hardly any damage.",
    settings: { count: 140 },
  }];
}
