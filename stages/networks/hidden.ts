// A network with a layer of hidden neurons. In a state y, the `active` hidden neurons with the largest fields
// up · [y, 1] are +1 and the others −1, which is the code h. The visible neurons' fields are then down · [y, h, 1].

import { z } from "zod";
import { fieldsByState } from "../kernel/wasm_dynamics.ts";
import { MATRIX } from "./contents.ts";
import type { Matrix, MemoryKind } from "./memory.ts";
import { winnersOf } from "./winners.ts";

const CONTENTS = z.object({ up: MATRIX, down: MATRIX, active: z.int().positive() }).refine(({ up, down, active }) =>
  up.columns === down.rows + 1 && down.columns === down.rows + up.rows + 1 && active <= up.rows
);

/** Some neighbouring columns of a matrix, row by row. */
function columnsOf({ rows, columns, values }: Matrix, from: number, count: number): Float32Array {
  const part = new Float32Array(rows * count);
  for (let i = 0; i < rows; i++) part.set(values.subarray(i * columns + from, i * columns + from + count), i * count);
  return part;
}

/** The visible neurons' fields from the bias and a code of all −1, and what each hidden neuron adds when it fires. */
function fromHidden({ rows: neurons, columns, values }: Matrix): { resting: Float64Array; rises: Float32Array } {
  const hidden = columns - neurons - 1, resting = new Float64Array(neurons), rises = new Float32Array(hidden * neurons);
  for (let i = 0; i < neurons; i++) {
    resting[i] = values[(i + 1) * columns - 1];
    for (let h = 0; h < hidden; h++) {
      resting[i] -= values[i * columns + neurons + h];
      rises[h * neurons + i] = 2 * values[i * columns + neurons + h];
    }
  }
  return { resting, rises };
}

/**
 * The memory with hidden neurons. Its contents are the weights of both layers, and how many hidden neurons fire. It
 * keeps neither the patterns nor their codes.
 */
export const hiddenMemory: MemoryKind<{ up: Matrix; down: Matrix; active: number }> = {
  name: "hidden",
  largerWith: "hidden",
  open(contents) {
    const { up, down, active } = CONTENTS.parse(contents), neurons = down.rows, hidden = up.rows;
    const [toHidden, hiddenBias] = [columnsOf(up, 0, neurons), columnsOf(up, neurons, 1)];
    const direct = columnsOf(down, 0, neurons), { resting, rises } = fromHidden(down);
    return {
      neurons,
      isPinned: true,
      fields(states) {
        const scores = fieldsByState(toHidden, states, hiddenBias), fields = fieldsByState(direct, states);
        for (let p = 0; p < states.count; p++) {
          for (let i = 0; i < neurons; i++) fields[p * neurons + i] += resting[i];
          for (const h of winnersOf(scores.subarray(p * hidden, (p + 1) * hidden), active)) {
            for (let i = 0; i < neurons; i++) fields[p * neurons + i] += rises[h * neurons + i];
          }
        }
        return fields;
      },
    };
  },
};
