import type { z } from "zod";
import { checked } from "../../../datasets/base/parameter_error.ts";
import { SHARE } from "../../../datasets/base/schemas.ts";
import { patternAt, type Patterns } from "../../../datasets/patterns/patterns.ts";
import type { Trained } from "../../networks/network.ts";
import { builtInValues } from "../../trial/declared.ts";
import { shareOfNeurons } from "../../trial/trial.ts";
import { fillIn } from "./fill_in.ts";
import { flip } from "./flip.ts";

/** What recall reads besides the parameters of every trial. */
export const CUE_PARAMETERS: { readonly mask: z.ZodOptional<z.ZodNumber> } = {
  mask: SHARE.optional().meta({ off: 0, description: "the share of each cue that is unknown, from its end" }),
};

/** The states that a trial's recall starts from: its patterns with their flips, and what its mask hides filled in. */
export function cuesFor(trial: Trained): Patterns {
  const { network, patterns, flips, seed } = trial, flipped = flip(patterns, flips, seed);
  const mask = checked("mask", CUE_PARAMETERS.mask, builtInValues(trial).mask);
  const unknown = Math.floor(shareOfNeurons(mask ?? 0, patterns.neurons));
  if (unknown === 0) return flipped;
  const cues = { ...flipped, values: flipped.values.slice() };
  for (let p = 0; p < cues.count; p++) patternAt(cues, p).fill(0, -unknown);
  fillIn(network, cues);
  return cues;
}
