import { patternAt, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { drawIndices, type Random } from "../../../datasets/patterns/random.ts";

/** How often each pattern trades elements with another. It then has elements of up to 2¹⁰ others. */
const ROUNDS = 10;

function shuffleAt(values: Int8Array, places: readonly number[], random: Random): void {
  const before = places.map((place) => values[place]);
  drawIndices(random, places.length, places.length).forEach((from, k) => values[places[k]] = before[from]);
}

/** Two patterns shuffle the elements in which they differ, so that each keeps its number of active neurons. */
function trade(first: Int8Array, second: Int8Array, random: Random): void {
  const differing = first.keys().filter((i) => first[i] !== second[i]).toArray();
  shuffleAt(first, differing, random);
  for (const i of differing) second[i] = -first[i];
}

function areEquallyActive(patterns: Patterns): boolean {
  const activity = (p: number): number => patternAt(patterns, p).reduce((sum, value) => sum + value, 0);
  return new Set(Array.from({ length: patterns.count }, (_, p) => activity(p))).size === 1;
}

/**
 * `count` of the patterns, repeated if they are fewer, with each neuron's values shuffled among them. If all have as
 * many active neurons, they keep that too: a network can learn that number in place of the patterns.
 */
export function shuffleNeurons(patterns: Patterns, count: number, random: Random): Patterns {
  const { neurons } = patterns, shuffled = { neurons, count, values: new Int8Array(neurons * count) };
  const order = drawIndices(random, patterns.count, Math.min(count, patterns.count));
  for (let p = 0; p < count; p++) shuffled.values.set(patternAt(patterns, order[p % order.length]), p * neurons);

  if (areEquallyActive(shuffled)) {
    for (let round = 0; round < ROUNDS; round++) {
      const turns = drawIndices(random, count, count);
      for (let k = 1; k < count; k += 2) {
        trade(patternAt(shuffled, turns[k - 1]), patternAt(shuffled, turns[k]), random);
      }
    }
  } else {
    for (let i = 0; i < neurons; i++) {
      shuffleAt(shuffled.values, Array.from({ length: count }, (_, p) => p * neurons + i), random);
    }
  }
  return shuffled;
}
