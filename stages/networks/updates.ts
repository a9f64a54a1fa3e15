// One step of recall, from a memory's fields unless it knows a faster way.

import { type Patterns, pickPatterns } from "../../datasets/patterns/patterns.ts";
import type { Memory } from "./memory.ts";

/** The states after one step in which each neuron takes its field's sign. A field of 0 keeps its state. */
export function updateTogether(memory: Memory, states: Patterns): Patterns {
  if (memory.settleTogether) return memory.settleTogether(states, 1);
  const fields = memory.fields(states), values = states.values.slice();
  for (let k = 0; k < values.length; k++) values[k] *= 1 - 2 * Number(fields[k] * values[k] < 0);
  return { ...states, values };
}

/**
 * The states after one pass in which the neurons take their fields' signs one after the other. Only a flip changes a
 * state's fields, so the memory is asked for them once for each flip.
 */
export function updateInTurn(memory: Memory, states: Patterns): Patterns {
  if (memory.updateInTurn) return memory.updateInTurn(states);
  const { neurons, count } = states, next = { ...states, values: states.values.slice() };
  const turns = new Uint32Array(count);
  for (let open = [...turns.keys()]; open.length > 0;) {
    const fields = memory.fields(pickPatterns(next, open));
    open = open.filter((p, k) => {
      let i = turns[p];
      while (i < neurons && fields[k * neurons + i] * next.values[p * neurons + i] >= 0) i++;
      if (i < neurons) next.values[p * neurons + i] *= -1;
      return (turns[p] = i + 1) < neurons;
    });
  }
  return next;
}
