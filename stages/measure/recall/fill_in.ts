import { patternAt, type Patterns, pickPatterns } from "../../../datasets/patterns/patterns.ts";
import { memoryOf } from "../../networks/fields_of.ts";
import type { Network } from "../../networks/network.ts";

const MOST_STEPS = 20;

/** Updates the `unknown` elements of a cue in place, and says whether any changed. */
function follow(cue: Int8Array, unknown: Uint8Array, fieldOf: (i: number) => number): boolean {
  let hasChanged = false;
  for (let i = 0; i < cue.length; i++) {
    if (!unknown[i]) continue;
    // A field of 0 keeps its neuron's state, and turns off one that has none.
    const state = Math.sign(fieldOf(i)) || cue[i] || -1;
    hasChanged ||= state !== cue[i];
    cue[i] = state;
  }
  return hasChanged;
}

/**
 * Gives the cues' unknown elements, which are 0, a state, and returns for each cue how many steps changed any. They
 * start as no input at all and update together, while the known ones are held: a guess must not overrule what the user
 * knows.
 */
export function fillIn(network: Network, cues: Patterns): number[] {
  const { neurons, count } = cues, memory = memoryOf(network), steps = new Array<number>(count).fill(0);
  let open = [...steps.keys()].filter((p) => patternAt(cues, p).includes(0));
  const given = { ...cues, values: cues.values.slice() };
  for (let step = 1; step <= MOST_STEPS && open.length > 0; step++) {
    const wanted = new Uint8Array(pickPatterns(given, open).values.map((value) => Number(value === 0)));
    const fields = memory.fields(pickPatterns(cues, open), wanted);
    open = open.filter((p, k) =>
      follow(patternAt(cues, p), wanted.subarray(k * neurons), (i) => fields[k * neurons + i])
    );
    for (const p of open) steps[p] = step;
  }
  return steps;
}
