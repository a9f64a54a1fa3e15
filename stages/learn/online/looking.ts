// What an online learner finds out by looking at patterns, without learning them.

import { patternAt, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { PLACES, type Synapses } from "../../kernel/wasm_synapses.ts";
import { type Novelty, unexplainedShare } from "../../measure/inspect/novelty.ts";
import { STORED } from "../../measure/recall/recall.ts";

/** Yields the novelty of each of the patterns `which`. It computes no more of them than are asked for. */
function* looksAt(synapses: Synapses, patterns: Patterns, which: number[], novelty: Novelty): Generator<number> {
  for (let first = 0; first < which.length; first += PLACES) {
    const presented = which.slice(first, first + PLACES);
    synapses.present(presented);
    for (let k = 0; k < presented.length; k++) yield novelty(synapses.fields(k), patternAt(patterns, presented[k]));
  }
}

/** The most novel of the drawn patterns. Of equals, it is the first. */
export function mostNovel(synapses: Synapses, patterns: Patterns, draws: number[], novelty: Novelty): number {
  const distinct = [...new Set(draws)], scores = [...looksAt(synapses, patterns, distinct, novelty)];
  const chosen = scores.indexOf(Math.max(...scores));
  if (chosen < 0) throw new Error("Cannot choose the most novel pattern: a novelty is not a number");
  return distinct[chosen];
}

/** Whether the patterns are stored by the exact criterion. */
export function areStored(synapses: Synapses, patterns: Patterns): boolean {
  const { count } = patterns;
  let lost = 0;
  for (const share of looksAt(synapses, patterns, [...Array(count).keys()], unexplainedShare)) {
    if (share > 0 && (count - ++lost) / count < STORED) return false;
  }
  return true;
}
