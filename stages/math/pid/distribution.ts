import type { Joint } from "./joint.ts";

/** A joint distribution, summed over the variables that a name lacks. The later variable varies faster. */
export type Marginals = Readonly<Record<"r" | "t" | "y" | "rt" | "ry" | "ty", Float64Array>>;

/** The probability of one outcome (r, t, y), and those of its parts. */
export type Outcome = Readonly<Record<keyof Marginals | "rty", number>>;

/** Visits each outcome that can occur. */
export function forEachCell(
  { shape: [rs, ts, ys], p }: Joint,
  visit: (p: number, r: number, t: number, y: number) => void,
): void {
  for (let r = 0, index = 0; r < rs; r++) {
    for (let t = 0; t < ts; t++) {
      for (let y = 0; y < ys; y++, index++) if (p[index] > 0) visit(p[index], r, t, y);
    }
  }
}

function marginalsOf(joint: Joint): Marginals {
  const [rs, ts, ys] = joint.shape;
  const [pR, pT, pY, pRT, pRY, pTY] = [rs, ts, ys, rs * ts, rs * ys, ts * ys].map((size) => new Float64Array(size));
  forEachCell(joint, (p, r, t, y) => {
    pR[r] += p;
    pT[t] += p;
    pY[y] += p;
    pRT[r * ts + t] += p;
    pRY[r * ys + y] += p;
    pTY[t * ys + y] += p;
  });
  return { r: pR, t: pT, y: pY, rt: pRT, ry: pRY, ty: pTY };
}

/** A joint distribution with what every measure needs of it. Information is in bits. */
export interface Distribution extends Joint {
  readonly marginals: Marginals;
  /** I(Y : R), I(Y : T), I(Y : R, T) and H(Y). */
  readonly fromR: number;
  readonly fromT: number;
  readonly fromBoth: number;
  readonly entropy: number;
  /** The probabilities of the outcome with these indices. */
  outcome(r: number, t: number, y: number): Outcome;
  /** The mean of a function over the outcomes that can occur. */
  mean(value: (p: Outcome) => number): number;
}

/** log₂ P(y | E) / P(y), from P(E, y), P(E) and P(y). No product of two probabilities appears: it could underflow. */
export function pointwise(eventAndOutput: number, event: number, output: number): number {
  return Math.log2(eventAndOutput / event) - Math.log2(output);
}

/** I(Y : E), from P(E, y), P(E) and log₂ P(y). */
function information(eventAndOutput: Float64Array, event: Float64Array, logOutput: Float64Array): number {
  let sum = 0;
  for (let e = 0, index = 0; e < event.length; e++) {
    for (let y = 0; y < logOutput.length; y++, index++) {
      const p = eventAndOutput[index];
      if (p > 0) sum += p * (Math.log2(p / event[e]) - logOutput[y]);
    }
  }
  return sum;
}

/** Computes the marginals and the classical informations. */
export function distributionOf(joint: Joint): Distribution {
  const [, ts, ys] = joint.shape;
  const marginals = marginalsOf(joint);
  const logOutput = marginals.y.map(Math.log2);
  const outcome: Distribution["outcome"] = (r, t, y) => {
    const [rt, ry, ty] = [marginals.rt[r * ts + t], marginals.ry[r * ys + y], marginals.ty[t * ys + y]];
    return { rty: joint.p[(r * ts + t) * ys + y], rt, ry, ty, r: marginals.r[r], t: marginals.t[t], y: marginals.y[y] };
  };
  const mean: Distribution["mean"] = (value) => {
    let sum = 0;
    forEachCell(joint, (rty, r, t, y) => sum += rty * value(outcome(r, t, y)));
    return sum;
  };
  return {
    ...joint,
    marginals,
    outcome,
    mean,
    fromR: information(marginals.ry, marginals.r, logOutput),
    fromT: information(marginals.ty, marginals.t, logOutput),
    fromBoth: information(joint.p, marginals.rt, logOutput),
    entropy: marginals.y.reduce((sum, p, y) => p > 0 ? sum - p * logOutput[y] : sum, 0),
  };
}
