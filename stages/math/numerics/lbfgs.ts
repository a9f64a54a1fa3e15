// Limited-memory BFGS, as in Nocedal and Wright, "Numerical Optimization", section 7.2.

import { addScaled, dot, largestMagnitude } from "./vectors.ts";

/** Returns f(x), and writes its gradient into `gradient`. */
export type Differentiable = (x: Float64Array, gradient: Float64Array) => number;

/** When L-BFGS stops. */
interface LbfgsOptions {
  /** The descent stops once no entry of the gradient exceeds this. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** A point x, with the function's value and gradient there. */
interface Point {
  readonly x: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

/** A step s, the change y of the gradient along it, and s · y. */
interface Pair {
  readonly s: Float64Array;
  readonly y: Float64Array;
  readonly curvature: number;
}

const MEMORY = 10;
const SUFFICIENT_DECREASE = 1e-4;
const SUFFICIENT_FLATTENING = 0.9;
const MAX_TRIES = 60;

function evaluate(f: Differentiable, x: Float64Array): Point {
  const gradient = new Float64Array(x.length);
  return { x, value: f(x, gradient), gradient };
}

/** H · gradient, for the inverse Hessian H that the pairs imply, by the two-loop recursion. Newest pair first. */
function uphill(gradient: Float64Array, pairs: readonly Pair[]): Float64Array {
  const direction = gradient.slice();
  const shares = pairs.map(({ s, y, curvature }) => {
    const share = dot(s, direction) / curvature;
    addScaled(direction, -share, y);
    return share;
  });
  const [newest] = pairs;
  const scale = newest ? newest.curvature / dot(newest.y, newest.y) : 1 / Math.sqrt(dot(gradient, gradient));
  for (let k = 0; k < direction.length; k++) direction[k] *= scale;
  for (let k = pairs.length - 1; k >= 0; k--) {
    const { s, y, curvature } = pairs[k];
    addScaled(direction, shares[k] - dot(y, direction) / curvature, s);
  }
  return direction;
}

/** A point against `direction` that meets the Wolfe conditions, by doubling and bisection. An overflow is too far. */
function lineSearch(f: Differentiable, from: Point, direction: Float64Array): Point | undefined {
  const slope = dot(from.gradient, direction);
  let short = 0, long = Infinity, step = 1;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const x = from.x.slice();
    addScaled(x, -step, direction);
    const point = evaluate(f, x);
    if (!(point.value <= from.value - SUFFICIENT_DECREASE * step * slope)) long = step;
    else if (dot(point.gradient, direction) > SUFFICIENT_FLATTENING * slope) short = step;
    else return point;
    step = long === Infinity ? 2 * step : (short + long) / 2;
  }
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = a.slice();
  addScaled(result, -1, b);
  return result;
}

/** Descends from `start` until one of the options says stop, or until rounding hides any further decrease. */
export function lbfgs(f: Differentiable, start: Float64Array, { tolerance, maxIterations }: LbfgsOptions): Point {
  let point = evaluate(f, start);
  let pairs: Pair[] = [];
  for (let left = maxIterations; left > 0 && largestMagnitude(point.gradient) > tolerance; left--) {
    const next = lineSearch(f, point, uphill(point.gradient, pairs));
    if (!next) break;
    const [s, y] = [difference(next.x, point.x), difference(next.gradient, point.gradient)];
    pairs = [{ s, y, curvature: dot(s, y) }, ...pairs.slice(0, MEMORY - 1)];
    point = next;
  }
  return point;
}
