// A rule's schedule stretches to its epochs, so a training cannot simply be cut short. To find out whether more epochs
// gain anything, it is done again with three times as many.

import { lastValueFrom, of } from "rxjs";
import { train, type TrainOptions } from "../learn/train.ts";
import { scoreRecall } from "../measure/recall/recall.ts";
import type { Trained } from "../networks/network.ts";
import type { Patterned } from "../trial/generate_patterns.ts";
import { lostPatterns } from "./lost_patterns.ts";

/** The trial's epochs are divided by each of these in turn, before all are done. */
const DIVISORS = [27, 9, 3];

/** Below this N²m, the usual epochs take about a second, and are all done. */
const LEAST_WORK = 2e6;

/** The flips from which recall is tried, and the least gain in its mean cosine that is worth more epochs. */
const FLIPS = [0.02, 0.05, 0.1, 0.2], LEAST_GAIN = 0.005;

/** Where most patterns are lost, more epochs must at least mend this share of their wrong elements. */
const LEAST_MENDED = 0.05;

/** How well a network has stored its patterns. Patterns that provably cannot be stored do not count against it. */
interface StorageQuality {
  /** The share of the patterns that are lost, and the number of their wrong elements. */
  readonly lost: number;
  readonly wrong: number;
  /** The mean cosine of recall from flipped cues. */
  readonly recall: number;
}

function qualityOf(trial: Trained): StorageQuality {
  const lost = lostPatterns(trial).filter(({ conflict }) => !conflict);
  return {
    lost: lost.length / trial.patterns.count,
    wrong: lost.reduce((sum, { wrong }) => sum + wrong, 0),
    recall: FLIPS.reduce((sum, flips) => sum + scoreRecall({ ...trial, flips }).accuracy_cos, 0) / FLIPS.length,
  };
}

/** Whether it is worth going on, after a longer training has led from `before` to `now`. */
export function promisesMore(before: StorageQuality, now: StorageQuality): boolean {
  if (now.lost > 0.5) return now.wrong < (1 - LEAST_MENDED) * before.wrong;
  // The last few patterns can hold out for long, and then give way.
  return now.lost > 0 || now.recall > before.recall + LEAST_GAIN;
}

/**
 * Trains with ever larger shares of the trial's epochs, until more of them gain nothing. It gives the last trained
 * trial, whose `epochs` say how to get the same network again. `onEpoch` is told how far the longest training has come.
 */
export async function trainEnough(trial: Patterned, options?: TrainOptions): Promise<Trained> {
  const { neurons, count } = trial.patterns;
  let furthest = 0, before: StorageQuality | undefined;
  const onEpoch = (epoch: number): void => void (epoch > furthest && trial.onEpoch?.(furthest = epoch));
  const trainFor = (epochs: number): Promise<Trained> =>
    lastValueFrom(of({ ...trial, epochs, onEpoch }).pipe(train(options)));

  for (const divisor of neurons * neurons * count < LEAST_WORK ? [] : DIVISORS) {
    const trained = await trainFor(Math.ceil(trial.epochs / divisor)), now = qualityOf(trained);
    if (before && !promisesMore(before, now)) return trained;
    before = now;
  }
  return trainFor(trial.epochs);
}
