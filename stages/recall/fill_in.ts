import type { Network } from "../network.ts";

const MOST_STEPS = 20;

/**
 * Gives a cue's unknown elements, which are 0, a state, and returns how many steps changed any. They start as no input
 * at all and update together, while the known ones are held: a guess must not overrule what the user knows.
 */
export function fillIn({ neurons, weights, bias }: Network, cue: Int8Array): number {
  const unknown = cue.keys().filter((i) => cue[i] === 0).toArray();
  const fieldOf = (i: number): number => {
    let field = bias[i];
    for (let j = 0; j < neurons; j++) field += weights[i * neurons + j] * cue[j];
    return field;
  };
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    // A field of 0 keeps its neuron's state, and turns off one that has none.
    const states = unknown.map((i) => Math.sign(fieldOf(i)) || cue[i] || -1);
    if (unknown.every((i, k) => cue[i] === states[k])) return steps;
    unknown.forEach((i, k) => cue[i] = states[k]);
  }
  return MOST_STEPS;
}
