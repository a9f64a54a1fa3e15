// A distribution of two sources, as a dense array or as rows.

import { InputError } from "../../../datasets/base/input_error.ts";
import { type Outcomes, outcomesFrom, tallied } from "./outcomes.ts";
import type { LabelledVariable, OutcomeLabel } from "./variable.ts";

const MAX_CELLS = 20_000_000;

/** A distribution over two sources r and t and an output y, each of whose values is an index from 0. */
export interface Joint {
  readonly shape: readonly [r: number, t: number, y: number];
  /** P(r, t, y), with y varying fastest. */
  readonly p: Float64Array;
}

/** One row of a probability table. */
export interface JointEntry {
  readonly r: OutcomeLabel;
  readonly t: OutcomeLabel;
  readonly y: OutcomeLabel;
  readonly p: number;
}

/** Each different outcome of a probability table, with the sum of its `p`. */
export function tallyOfEntries(entries: readonly JointEntry[]): Outcomes<LabelledVariable> {
  const [r, t, y] = (["r", "t", "y"] as const).map((name) => entries.map((entry) => entry[name]));
  return tallied(outcomesFrom({ sources: [r, t], y, p: entries.map(({ p }) => p) }));
}

/** The outcomes of a joint distribution that can occur, in the order of `tallied`. */
export function tallyOfJoint({ shape, p }: Joint): Outcomes {
  const [r, t, y] = shape.map((size) => ({ size, values: new Array<number>() })), weights: number[] = [];
  for (let cell = 0; cell < p.length; cell++) {
    if (!(p[cell] > 0)) continue;
    r.values.push(Math.floor(cell / (t.size * y.size)));
    t.values.push(Math.floor(cell / y.size) % t.size);
    y.values.push(cell % y.size);
    weights.push(p[cell]);
  }
  return { sources: [r, t], y, weights, total: 1 };
}

/**
 * The joint distribution of a table of outcomes. Repeated outcomes add up, and `p` is scaled to sum to 1.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * const { p } = jointFrom([{ r: "off", t: 0, y: "no", p: 3 }, { r: "off", t: 0, y: "yes", p: 1 }]);
 * deepEqual([...p], [0.75, 0.25]);
 * ```
 */
export function jointFrom(outcomes: readonly JointEntry[]): Joint {
  const { sources: [r, t], y, weights, total } = tallyOfEntries(outcomes), shape = [r.size, t.size, y.size] as const;
  if (r.size * t.size * y.size > MAX_CELLS) {
    throw new InputError(
      `Cannot make a distribution: r, t and y have ${shape.join(" × ")} values, and the limit is ${MAX_CELLS} ` +
        "combinations; sort continuous values into bins first",
    );
  }
  const p = new Float64Array(r.size * t.size * y.size);
  weights.forEach((weight, k) => p[(r.values[k] * t.size + t.values[k]) * y.size + y.values[k]] = weight / total);
  return { shape, p };
}

/** A neuron's distribution, from an array laid out as bin × target (−1, +1) × output (−1, +1). */
export function neuronJoint(p: Float64Array): Joint {
  return { shape: [p.length / 4, 2, 2], p };
}
