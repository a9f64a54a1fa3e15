// A primal-dual interior-point method for the greatest H(Y | R, T) among some couplings. It stops on proof: the
// coupling that it has reached bounds the answer from below, and the dual problem bounds it from above. Entropies are
// in nats.

import { addScaled, dot } from "../../numerics/vectors.ts";
import type { Couplings } from "./couplings.ts";
import { newtonStep } from "./newton_step.ts";

const MAX_STEPS = 500;
/** Each step aims at this share of the gap between the bounds. */
const SHRINK = 0.1;
/** No step goes more than this share of the way to 0. */
const MAX_FALL = 0.95;

/** Writes each ln q(y | r, t) into `logShares`, and returns H(Y | R, T). */
function residualOf({ cells }: Couplings, q: Float64Array, logShares: Float64Array): number {
  for (let c = 0; c + 1 < cells.length; c++) {
    let total = 0;
    for (let k = cells[c]; k < cells[c + 1]; k++) total += q[k];
    for (let k = cells[c]; k < cells[c + 1]; k++) logShares[k] = Math.log(q[k] / total);
  }
  return -dot(q, logShares);
}

/**
 * By Gibbs' inequality, any prices with Σ_y exp(price_ry + price_ty) ≤ 1 in every cell prove that no coupling has more
 * than −Σ mass · price. Lowering all the prices of one r together makes that hold.
 */
function upperBound({ mass, ofR, firstNeighbour, ry, ty, cells }: Couplings, prices: Float64Array): number {
  const excess = new Float64Array(mass.length).fill(-Infinity);
  for (let c = 0; c + 1 < cells.length; c++) {
    let highest = -Infinity, sum = 0;
    for (let k = cells[c]; k < cells[c + 1]; k++) highest = Math.max(highest, prices[ry[k]] + prices[ty[k]]);
    for (let k = cells[c]; k < cells[c + 1]; k++) sum += Math.exp(prices[ry[k]] + prices[ty[k]] - highest);
    const r = firstNeighbour[ry[cells[c]]];
    excess[r] = Math.max(excess[r], highest + Math.log(sum));
  }
  let bound = -dot(mass, prices);
  for (let constraint = 0; constraint < ofR; constraint++) {
    bound += mass[constraint] * excess[firstNeighbour[constraint]];
  }
  return bound;
}

/** How far rounding has carried q from the constraints. */
function violation({ mass, ry, ty }: Couplings, q: Float64Array): number {
  const missing = mass.slice();
  for (let k = 0; k < q.length; k++) {
    missing[ry[k]] -= q[k];
    missing[ty[k]] -= q[k];
  }
  return missing.reduce((sum, part) => sum + Math.abs(part), 0);
}

/** The share of a step, up to all of it, that leaves every value above 0. */
function safeShare(values: Float64Array, step: Float64Array): number {
  let fall = 0;
  for (let k = 0; k < values.length; k++) fall = Math.max(fall, -step[k] / values[k]);
  return Math.min(1, MAX_FALL / fall);
}

/** The greatest H(Y | R, T) of any coupling, short of it by no more than `accuracy`. */
export function greatestResidual(couplings: Couplings, accuracy: number): number {
  const q = couplings.independent.slice();
  let barrier = 0.1 / q.length;
  const at = { q, z: q.map((mass) => barrier / mass), prices: new Float64Array(couplings.mass.length) };
  const logShares = new Float64Array(q.length);
  const stepFrom = newtonStep(couplings);
  let lower = 0, upper = Infinity;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const residual = residualOf(couplings, q, logShares);
    if (violation(couplings, q) < accuracy / 1000) lower = Math.max(lower, residual);
    const bound = upperBound(couplings, at.prices);
    upper = Math.min(upper, bound);
    if (upper - lower <= accuracy) return lower;
    barrier = Math.min(barrier, Math.max(accuracy / 4, SHRINK * (bound - residual)) / q.length);
    const step = stepFrom(at, logShares, barrier);
    const share = safeShare(q, step.q);
    addScaled(q, share, step.q);
    addScaled(at.prices, share, step.prices);
    addScaled(at.z, safeShare(at.z, step.z), step.z);
  }
  throw new Error(`Cannot decompose by broja: the bounds stay ${(upper - lower).toExponential(1)} nats apart`);
}
