import { InputError } from "../../../datasets/base/input_error.ts";

const MAX_CELLS = 20_000_000;

/** A distribution over two sources r and t and an output y, each of whose values is an index from 0. */
export interface Joint {
  readonly shape: readonly [r: number, t: number, y: number];
  /** P(r, t, y), with y varying fastest. */
  readonly p: Float64Array;
}

/** A value of r, t or y. Only its equality to others matters. */
export type OutcomeLabel = string | number;

/** One row of a probability table. */
export interface JointEntry {
  readonly r: OutcomeLabel;
  readonly t: OutcomeLabel;
  readonly y: OutcomeLabel;
  readonly p: number;
}

/** A table of outcomes, with an index for each value of r, t and y in the order in which they first occur. */
export interface Tally {
  readonly shape: Joint["shape"];
  /** The sum of the `p` of each outcome, laid out as a `Joint` is, and of all. */
  readonly sums: Float64Array;
  readonly total: number;
  readonly labels: Readonly<Record<"r" | "t" | "y", readonly OutcomeLabel[]>>;
}

/** Tallies a table of outcomes, adding up the `p` of repeated ones. It refuses a table that can be no distribution. */
export function tallyOf(outcomes: readonly JointEntry[]): Tally {
  const total = outcomes.reduce((sum, { p }) => sum + p, 0);
  if (!(total > 0 && total < Infinity) || outcomes.some(({ p }) => p < 0)) {
    throw new InputError("Cannot make a distribution: every p must be finite and at least 0, and one above 0");
  }
  const occurring = outcomes.filter(({ p }) => p > 0);
  const indexOf = {
    r: new Map<OutcomeLabel, number>(),
    t: new Map<OutcomeLabel, number>(),
    y: new Map<OutcomeLabel, number>(),
  };
  const indexed = (label: OutcomeLabel, known: Map<OutcomeLabel, number>): number =>
    known.get(label) ?? known.set(label, known.size).size - 1;
  const cells = occurring.map(({ r, t, y }) => [indexed(r, indexOf.r), indexed(t, indexOf.t), indexed(y, indexOf.y)]);
  const [rs, ts, ys] = [indexOf.r.size, indexOf.t.size, indexOf.y.size];
  if (rs * ts * ys > MAX_CELLS) {
    throw new InputError(
      `Cannot make a distribution: r, t and y have ${rs} × ${ts} × ${ys} values, and the limit is ${MAX_CELLS} ` +
        "combinations; sort continuous values into bins first",
    );
  }
  const sums = new Float64Array(rs * ts * ys);
  cells.forEach(([r, t, y], k) => sums[(r * ts + t) * ys + y] += occurring[k].p);
  const labels = { r: [...indexOf.r.keys()], t: [...indexOf.t.keys()], y: [...indexOf.y.keys()] };
  return { shape: [rs, ts, ys], sums, total, labels };
}

/** The distribution of a tally: its sums, scaled to a total of 1. */
export const jointOf = ({ shape, sums, total }: Tally): Joint => ({ shape, p: sums.map((sum) => sum / total) });

/** The joint distribution of a table of outcomes. Repeated outcomes add up, and `p` is scaled to sum to 1. */
export function jointFrom(outcomes: readonly JointEntry[]): Joint {
  return jointOf(tallyOf(outcomes));
}

/** A neuron's distribution, from an array laid out as bin × target (−1, +1) × output (−1, +1). */
export function neuronJoint(p: Float64Array): Joint {
  return { shape: [p.length / 4, 2, 2], p };
}
