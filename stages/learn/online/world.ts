// The world of an online rule: how often each pattern comes, and in which order.

import type { z } from "zod";
import { between, oneOf, whole } from "../../../datasets/base/schemas.ts";
import { seededRandom } from "../../../datasets/patterns/random.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";
import { builtInValue } from "../../trial/optional_parameters.ts";

/** The parameters of every online rule. docs/reference/rules.md says what each means. */
export interface WorldParameters {
  readonly presentation: "cycle" | "random" | "curious" | "stream";
  readonly zipf: number;
  readonly draws: number;
}

/** The schemas of the parameters of every online rule. */
export const WORLD_PARAMETERS: { readonly [Name in keyof WorldParameters]: z.ZodType<WorldParameters[Name]> } = {
  presentation: oneOf(["cycle", "random", "curious", "stream"]).default("cycle").describe(
    "what an online rule learns next",
  ),
  zipf: between(0, 10).default(0).describe("s, where an online rule meets the k-th pattern as often as 1/k^s"),
  draws: whole(1, 10_000).default(100).describe("the patterns that a curious step looks at"),
};

/** A trial's value for a parameter of the world. A user's own parameter of that name is for the user's gain alone. */
export function worldParameter<Name extends keyof WorldParameters>(trial: object, name: Name): WorldParameters[Name] {
  return builtInValue(trial, name, WORLD_PARAMETERS[name]);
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
  const { patterns: { neurons, count }, epochs, seed } = trial;
  const random = seededRandom("presentation", seed, neurons, count), anywhere = (): number => count * random();
  const pointOf: (index: number) => number = {
    cycle: (index: number) => index % count + (0.5 + GOLDEN * Math.floor(index / count)) % 1,
    random: anywhere,
    curious: anywhere,
    stream: (index: number) => (index + 0.5) / epochs,
  }[worldParameter(trial, "presentation")];
  const ownerOf = lineOf(count, worldParameter(trial, "zipf"));
  let index = 0;
  return () => ownerOf(pointOf(index++));
}
