import { equal, ok } from "node:assert/strict";
import { seededRandom } from "hopflow";
import { adapt, draw, initialStrategy } from "../../../../stages/math/numerics/cma_es.ts";
import { lbfgs } from "../../../../stages/math/numerics/lbfgs.ts";
import { close } from "../../../support/close.ts";

/** Its minimum is at (1, …, 1). */
function rosenbrock(x, gradient = new Float64Array(x.length)) {
  let value = 0;
  gradient.fill(0);
  for (let k = 0; k + 1 < x.length; k++) {
    const valley = x[k + 1] - x[k] ** 2;
    value += 100 * valley ** 2 + (1 - x[k]) ** 2;
    gradient[k] += -400 * valley * x[k] - 2 * (1 - x[k]);
    gradient[k + 1] += 200 * valley;
  }
  return value;
}

/** Curvatures from 1 to 10⁶ around (1, …, 1), along axes that a reflection turns away from the coordinates. */
function ellipsoid(x, gradient = new Float64Array(x.length)) {
  const reflect = (v) => v.map((entry) => entry - 2 * v.reduce((a, b) => a + b) / v.length);
  const y = reflect(x.map((entry) => entry - 1));
  const slopes = y.map((entry, k) => 1e6 ** (k / (x.length - 1)) * entry);
  gradient.set(reflect(slopes));
  return y.reduce((sum, entry, k) => sum + entry * slopes[k] / 2, 0);
}

const ONES = [1, 1, 1, 1, 1];

function evolve(f, generations, bound) {
  const random = seededRandom("cma-es");
  let strategy = initialStrategy([0, 0, 0, 0, 0], 0.5);
  const tried = [];
  for (let generation = 0; generation < generations; generation++) {
    const points = draw(strategy, 8, random, bound);
    tried.push(...points);
    strategy = adapt(strategy, points.sort((a, b) => f(a) - f(b)));
  }
  return { mean: strategy.mean.to1DArray(), tried };
}

for (const f of [rosenbrock, ellipsoid]) {
  Deno.test(`L-BFGS finds the minimum of the ${f.name} function in 200 iterations, as steepest descent cannot`, () => {
    const { x, gradient } = lbfgs(f, new Float64Array(5), { tolerance: 1e-7, maxIterations: 200 });
    close(x, ONES, 1e-6);
    close(gradient, [0, 0, 0, 0, 0], 1e-7);
  });

  Deno.test(`CMA-ES finds the minimum of the ${f.name} function in 500 generations`, () => {
    close(evolve(f, 500).mean, ONES, 1e-6);
  });
}

Deno.test("L-BFGS stops at its limit of iterations, and steps back from an overflow", () => {
  ok(lbfgs(rosenbrock, new Float64Array(5), { tolerance: 1e-7, maxIterations: 3 }).value > 1);
  const wall = ([x], gradient) => {
    gradient[0] = 1000 * Math.exp(1000 * x) - 1000;
    return Math.exp(1000 * x) - 1000 * x;
  };
  close(lbfgs(wall, Float64Array.of(-0.1), { tolerance: 1e-3, maxIterations: 100 }).x, [0], 1e-8);
});

Deno.test("CMA-ES stays within its bounds, and finds an optimum that lies on them", () => {
  const { mean, tried } = evolve((x) => x.reduce((sum, entry) => sum + (entry - 3) ** 2, 0), 200, 1);
  equal(tried.flat().filter((entry) => !(Math.abs(entry) <= 1)).length, 0);
  close(mean, ONES, 1e-3);
});
