import { patternAt, type Patterns } from "../../../datasets/patterns/patterns.ts";
import type { Trained } from "../../networks/network.ts";
import { optionalParameter } from "../../trial/optional_parameters.ts";
import { shareOfNeurons } from "../../trial/trial.ts";
import { fillIn } from "./fill_in.ts";
import { flip } from "./flip.ts";

/** The states that a trial's recall starts from: its patterns with their flips, and what its mask hides filled in. */
export function cuesFor(trial: Trained): Patterns {
  const { network, patterns, flips, seed } = trial, flipped = flip(patterns, flips, seed);

  const unknown = Math.floor(shareOfNeurons(optionalParameter(trial, "mask"), patterns.neurons));
  if (unknown === 0) return flipped;
  const cues = { ...flipped, values: flipped.values.slice() };
  for (let p = 0; p < cues.count; p++) patternAt(cues, p).fill(0, -unknown);
  fillIn(network, cues);
  return cues;
}
