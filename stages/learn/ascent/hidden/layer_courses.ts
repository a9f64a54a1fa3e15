// What each layer learns from. A hidden neuron learns its part of the code from a corrupted pattern. A visible one learns
// its part of the pattern from the code, and from the other visible neurons.

import type { Patterns } from "../../../../datasets/patterns/patterns.ts";
import { MOST_DAMPED, type Wiring } from "../../../kernel/kernel.ts";
import { withBiasInput } from "../../../networks/layers.ts";
import type { Patterned } from "../../../trial/generate_patterns.ts";
import type { Course } from "../course.ts";
import { fittedStep, USUAL_RATE } from "../fitted_step.ts";

/** The probability of a flip in the cues, unless `train_flips` gives one. */
const FLIPS = 0.1;

/** The code holds about this many patterns for each hidden neuron, and the direct weights so many for each visible. */
const HELD_BY_CODE = 2.5, HELD_DIRECTLY = 1.5;

/** The course of one layer, which has one epoch for each step. */
export interface LayerCourse extends Pick<Course, "damped" | "paces" | "flips"> {
  /** The key of its random numbers. */
  readonly name: string;
  /** The layer's inputs and targets, given the patterns. */
  wiring(patterns: Patterns): Required<Wiring>;
  /** The trial's epochs for each step. A step costs as much as many epochs of a pairwise network. */
  readonly epochsPerStep: number;
  /** The first rate. It falls to 0, so that the last steps average over the noise. */
  readonly rate: number;
  readonly targetWeight: number;
}

/** The course of the hidden neurons, whose targets are these codes. */
export function hiddenCourse({ patterns, train_flips }: Patterned, codes: Patterns): LayerCourse {
  const step = fittedStep(withBiasInput(patterns));
  return {
    name: "hidden",
    wiring: (given) => ({ patterns: withBiasInput(given), targets: codes, isFeedforward: true }),
    epochsPerStep: 25,
    rate: step?.rate ?? USUAL_RATE,
    targetWeight: 3,
    damped: step?.damped,
    flips: train_flips || FLIPS,
  };
}

/** The course of the visible neurons, whose further inputs are these codes. */
export function visibleCourse({ patterns, train_flips }: Patterned, codes: Patterns): LayerCourse {
  const { neurons, count } = patterns, inputs = neurons + codes.neurons + 1, step = fittedStep(patterns);
  // Nearly all of a code is −1. With that direction taken out of each step, only the weights of its few +1 move a field.
  // So those take large steps, and the direct weights the usual ones.
  const allOfCode = new Float64Array(inputs).fill(1 / Math.sqrt(codes.neurons), neurons, -1);
  const rate = 8 * USUAL_RATE, directRate = step?.rate ?? USUAL_RATE;
  const alongPatterns = (step?.damped ?? []).slice(0, MOST_DAMPED - 1).map((vector) =>
    Float64Array.from({ length: inputs }, (_, j) => vector[j] ?? 0)
  );
  const burden = Math.max(0, count - HELD_BY_CODE * codes.neurons) / (HELD_DIRECTLY * neurons);
  return {
    name: "visible",
    wiring: (given) => ({ patterns: withBiasInput(given, codes), targets: given, isFeedforward: false }),
    epochsPerStep: 10,
    rate,
    targetWeight: 5,
    damped: [allOfCode, ...alongPatterns],
    paces: new Float32Array(inputs).fill(1).fill(directRate / rate, 0, neurons),
    // The noise fades, so that the patterns end as fixed points. Direct weights that must hold many can bear none.
    flips: (progress) => (train_flips || FLIPS) * Math.max(0, 1 - progress - burden),
  };
}
