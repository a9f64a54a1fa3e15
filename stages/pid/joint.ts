/** A distribution over two sources r and t and an output y, each of whose values is an index from 0. */
export interface Joint {
  readonly shape: readonly [r: number, t: number, y: number];
  /** P(r, t, y), with y varying fastest. */
  readonly p: Float64Array;
}

/** One row of a probability table. Values are labels: only their equality matters. */
export interface JointEntry {
  readonly r: string | number;
  readonly t: string | number;
  readonly y: string | number;
  readonly p: number;
}

/** The joint distribution of a table of outcomes. Repeated outcomes add up, and `p` is scaled to sum to 1. */
export function jointFrom(outcomes: readonly JointEntry[]): Joint {
  const total = outcomes.reduce((sum, { p }) => sum + p, 0);
  if (!(total > 0 && total < Infinity) || outcomes.some(({ p }) => p < 0)) {
    throw new RangeError("Cannot make a distribution: every p must be finite and at least 0, and one above 0");
  }
  const [rs, ts, ys] = (["r", "t", "y"] as const).map((name) => [...new Set(outcomes.map((row) => row[name]))]);
  const p = new Float64Array(rs.length * ts.length * ys.length);
  for (const row of outcomes) {
    p[(rs.indexOf(row.r) * ts.length + ts.indexOf(row.t)) * ys.length + ys.indexOf(row.y)] += row.p / total;
  }
  return { shape: [rs.length, ts.length, ys.length], p };
}

/** A neuron's distribution, from an array laid out as bin × target (−1, +1) × output (−1, +1). */
export function neuronJoint(p: Float64Array): Joint {
  return { shape: [p.length / 4, 2, 2], p };
}
