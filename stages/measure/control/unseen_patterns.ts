import { arePatterns, patternAt, type Patterns, samePattern } from "../../../datasets/patterns/patterns.ts";
import { seededRandom } from "../../../datasets/patterns/random.ts";
import { drawFromSource, type Patterned } from "../../trial/generate_patterns.ts";
import { shuffleNeurons } from "./shuffle_neurons.ts";

/** How many patterns the control recalls. */
const UNSEEN = 100;

/**
 * The patterns that the trial's source gives next. A stage may have replaced or changed those that it gave first, and
 * then it is no longer their source.
 */
export function nextPatterns(trial: Patterned): Patterns | undefined {
  const { neurons, count, values } = trial.patterns;
  try {
    const drawn = drawFromSource(trial, count + UNSEEN);
    if (!arePatterns(drawn, neurons, count + UNSEEN) || !samePattern(values, drawn.values.subarray(0, values.length))) {
      return undefined;
    }
    return { neurons, count: UNSEEN, values: drawn.values.slice(values.length) };
  } catch {
    // A dataset or a generator may not have that many.
    return undefined;
  }
}

/** Patterns like a trial's own that it was not given. Of a single pattern with no source, none can be made. */
export function unseenPatterns(trial: Patterned): Patterns | undefined {
  const { patterns, seed } = trial, { neurons, count, values } = patterns, next = nextPatterns(trial);
  if (next) return next;
  const first = patternAt(patterns, 0);
  if (values.every((value, k) => value === first[k % neurons])) return undefined;
  return shuffleNeurons(patterns, UNSEEN, seededRandom("unseen", seed, neurons, count));
}
