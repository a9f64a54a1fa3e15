import { PLACES, Synapses } from "../../kernel/wasm_synapses.ts";
import type { Novelty } from "../../measure/inspect/novelty.ts";
import type { StorageEffort } from "../../networks/network.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";
import { optionalParameter } from "../../trial/optional_parameters.ts";
import { projectionsAskedFor } from "../changes/constraints.ts";
import { decayWeights } from "../changes/decay_weights.ts";
import type { Learner } from "../rule.ts";
import { areStored, mostNovel } from "./looking.ts";
import { comingPatterns, worldParameter } from "./world.ts";

/** A neuron's gain g for its margin ξ_i r_i. Each of its weights then changes by g ξ_i ξ_j / N. */
export type Gain = (margin: number) => number;

/** Whether the patterns are stored is tested each time the number of steps has grown by this share. */
const RESOLUTION = 0.01;

/**
 * Learns the trial's patterns one at a time, from W = 0. An epoch is as many steps as there are patterns. `gainAt` is
 * asked at the start of each, with the share of the epochs that are done, or with 0 in a stream, which has no end.
 */
export function learnOnline(trial: Patterned, gainAt: (progress: number) => Gain, novelty: Novelty): Learner {
  const { patterns, patterns: { neurons, count, values } } = trial;
  const presentation = worldParameter(trial, "presentation"), draws = worldParameter(trial, "draws");
  const isCurious = presentation === "curious", isStream = presentation === "stream";
  const synapses = new Synapses(patterns), gains = new Float32Array(neurons), coming = comingPatterns(trial);
  const drawn = (length: number): number[] => Array.from({ length }, coming);

  const weight_decay = optionalParameter(trial, "weight_decay"), decayEvery = isStream ? trial.epochs : count;
  const decay = weight_decay ? decayWeights(weight_decay)(trial) : undefined;
  const projections = projectionsAskedFor(trial).map((change) => change(trial));
  // Steps can go together unless the next depends on more than the fields.
  const together = isCurious || projections.length > 0 ? 1 : PLACES;

  let steps = 0, nextTest = 1, storedAt: number | undefined;

  function takeSteps(shown: readonly number[], gain: Gain): void {
    synapses.present(shown);
    for (let place = 0; place < shown.length; place++) {
      const fields = synapses.fields(place), first = shown[place] * neurons;
      for (let i = 0; i < neurons; i++) gains[i] = gain(values[first + i] * fields[i]) / neurons;
      synapses.learn(place, gains);
    }
    steps += shown.length;
  }

  function learnEpoch(epoch: number): void {
    const gain = gainAt(isStream ? 0 : (epoch - 1) / trial.epochs), step = { epoch, rate: 1 / neurons };
    while (steps < epoch * count) {
      const room = Math.min(together, epoch * count - steps, decayEvery - steps % decayEvery, nextTest - steps);
      takeSteps(isCurious ? [mostNovel(synapses, patterns, drawn(draws), novelty)] : drawn(room), gain);
      if (steps % decayEvery === 0) decay?.(synapses.unload(), step);
      for (const project of projections) project(synapses.unload(), step);
      if (steps < nextTest) continue;
      if (areStored(synapses, patterns)) storedAt = steps;
      nextTest = storedAt ? Infinity : Math.ceil((1 + RESOLUTION) * steps);
    }
  }

  function effort(): StorageEffort {
    // This test is not kept, since no result may depend on where training pauses.
    const learning_steps = storedAt ?? (areStored(synapses, patterns) ? steps : null);
    return { learning_steps, looks: learning_steps && learning_steps * (isCurious ? draws : 1) };
  }

  const fixed = {
    neurons,
    bias: new Float32Array(neurons),
    ...(decay || projections.length > 0) && { isChanged: true },
  };
  return (epochs) => {
    for (let left = epochs; left > 0; left--) learnEpoch(steps / count + 1);
    return { ...fixed, storageEffort: effort(), weights: synapses.unload() };
  };
}
