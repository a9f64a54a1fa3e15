// The world of an online rule: how often each pattern comes, and in which order.

import type { z } from "zod";
import { checked } from "../../../datasets/base/parameter_error.ts";
import { between, oneOf, whole } from "../../../datasets/base/schemas.ts";
import { seededRandom } from "../../../datasets/patterns/random.ts";
import { builtInValues } from "../../trial/declared.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";

const PRESENTATIONS = ["cycle", "random", "curious", "stream"] as const;

/** A trial's values for its parameters. */
export interface World {
  readonly presentation: typeof PRESENTATIONS[number];
  readonly zipf: number;
  readonly draws: number;
}

const USUAL: World = { presentation: "cycle", zipf: 0, draws: 100 };

/** Their declarations. */
export const WORLD_PARAMETERS: { readonly [Name in keyof World]: z.ZodOptional<z.ZodType<World[Name]>> } = {
  presentation: oneOf(PRESENTATIONS).optional().meta({
    off: USUAL.presentation,
    description: `what an online rule learns next; ${USUAL.presentation} if not given`,
  }),
  zipf: between(0, 10).optional().meta({
    off: USUAL.zipf,
    description: "s, where an online rule meets the k-th pattern as often as 1/k^s",
  }),
  draws: whole(1, 10_000).optional().meta({
    off: USUAL.draws,
    description: `the patterns that a curious step looks at; ${USUAL.draws} if not given`,
  }),
};

/** That of a trial. */
export function worldOf(trial: object): World {
  const given = builtInValues(trial);
  return {
    presentation: checked("presentation", WORLD_PARAMETERS.presentation, given.presentation) ?? USUAL.presentation,
    zipf: checked("zipf", WORLD_PARAMETERS.zipf, given.zipf) ?? USUAL.zipf,
    draws: checked("draws", WORLD_PARAMETERS.draws, given.draws) ?? USUAL.draws,
  };
}

/** The golden ratio less 1, whose multiples spread evenly over [0, 1), however many are taken. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Divides a line of length m among the patterns by their frequencies, and makes a function from a point to its pattern.
 */
function lineOf(count: number, zipf: number): (point: number) => number {
  let total = 0;
  const ends = Float64Array.from({ length: count }, (_, p) => total += Math.exp(-zipf * Math.log(p + 1)));
  return (point) => {
    let low = 0;
    for (let high = count - 1; low < high;) {
      const middle = low + high >> 1;
      if (ends[middle] > point * (total / count)) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}

/** Makes a function that gives, call by call, the index of the pattern that an online rule meets next. */
export function comingPatterns(trial: Patterned): () => number {
  const { patterns: { neurons, count }, epochs, seed } = trial, { presentation, zipf } = worldOf(trial);
  const random = seededRandom("presentation", seed, neurons, count), anywhere = (): number => count * random();
  const pointOf: (index: number) => number = {
    cycle: (index: number) => index % count + (0.5 + GOLDEN * Math.floor(index / count)) % 1,
    random: anywhere,
    curious: anywhere,
    stream: (index: number) => (index + 0.5) / epochs,
  }[presentation];
  const ownerOf = lineOf(count, zipf);
  let index = 0;
  return () => ownerOf(pointOf(index++));
}
