// The (μ/μ_w, λ) evolution strategy with covariance matrix adaptation. Symbols and constants are those of Hansen,
// "The CMA Evolution Strategy: A Tutorial" (arXiv:1604.00772), without its negative weights.

import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { normal, type Random } from "../../../datasets/patterns/random.ts";

/** The distribution N(mean, σ² C) that a generation is drawn from. Vectors are columns. */
interface Strategy {
  readonly mean: Matrix;
  readonly sigma: number;
  readonly covariance: Matrix;
  /** The fading sums of the mean's moves, p_σ and p_c, which adapt σ and C. */
  readonly sigmaPath: Matrix;
  readonly covariancePath: Matrix;
  readonly generation: number;
}

/** A draw outside the bounds is repeated this often, and then clipped. */
const MAX_REDRAWS = 100;

const square = (x: number): number => x * x;

/** A function of the covariance C, such as its root. No eigenvalue counts as less than 1e-14 of the largest. */
function applied(covariance: Matrix, ofVariance: (variance: number) => number): Matrix {
  const { realEigenvalues, eigenvectorMatrix: axes } = new EigenvalueDecomposition(covariance, {
    assumeSymmetric: true,
  });
  const floor = 1e-14 * Math.max(...realEigenvalues);
  const lengths = Matrix.diag(realEigenvalues.map((variance) => ofVariance(Math.max(variance, floor))));
  return axes.mmul(lengths).mmul(axes.transpose());
}

const outer = (vector: Matrix): Matrix => vector.mmul(vector.transpose());

/** The first distribution of a search: around `start`, with the deviation σ in every direction. */
export function initialStrategy(start: readonly number[], sigma: number): Strategy {
  const zero = Matrix.zeros(start.length, 1);
  const mean = Matrix.columnVector([...start]);
  return { mean, sigma, covariance: Matrix.eye(start.length), sigmaPath: zero, covariancePath: zero, generation: 0 };
}

/** A generation of `count` points, each coordinate within ±`bound`. */
export function draw(
  { mean, sigma, covariance }: Strategy,
  count: number,
  random: Random,
  bound = Infinity,
): number[][] {
  const spread = applied(covariance, Math.sqrt).mul(sigma);
  const drawOne = (): number[] =>
    spread.mmul(Matrix.columnVector(mean.to1DArray().map(() => normal(random)))).add(mean).to1DArray();
  return Array.from({ length: count }, () => {
    let point = drawOne();
    for (let left = MAX_REDRAWS; left > 0 && point.some((x) => Math.abs(x) > bound); left--) point = drawOne();
    return point.map((x) => Math.min(bound, Math.max(-bound, x)));
  });
}

type Rates = Record<"muEff" | "cSigma" | "dSigma" | "cC" | "c1" | "cMu" | "typical", number> & { weights: number[] };

/** The weights of a generation's better half, and the learning rates that go with them. */
function ratesFor(n: number, population: number): Rates {
  const raw = Array.from({ length: Math.floor(population / 2) }, (_, k) => Math.log((population + 1) / 2 / (k + 1)));
  const weights = raw.map((weight) => weight / raw.reduce((a, b) => a + b));
  const muEff = 1 / weights.reduce((sum, weight) => sum + square(weight), 0);
  const cSigma = (muEff + 2) / (n + muEff + 5);
  const c1 = 2 / (square(n + 1.3) + muEff);
  return {
    weights,
    muEff,
    cSigma,
    dSigma: 1 + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1) + cSigma,
    cC: (4 + muEff / n) / (n + 4 + 2 * muEff / n),
    c1,
    cMu: Math.min(1 - c1, 2 * (muEff - 2 + 1 / muEff) / (square(n + 2) + muEff)),
    /** The mean length of a standard normal vector. */
    typical: Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * square(n))),
  };
}

/** The next distribution, given a whole generation in order from best to worst. */
export function adapt(strategy: Strategy, ranked: readonly (readonly number[])[]): Strategy {
  const { mean, sigma } = strategy;
  const n = mean.rows, generation = strategy.generation + 1;
  const { weights, muEff, cSigma, dSigma, cC, c1, cMu, typical } = ratesFor(n, ranked.length);
  const steps = weights.map((_, k) => Matrix.columnVector([...ranked[k]]).sub(mean).div(sigma));
  const weighted = (terms: Matrix[]): Matrix =>
    terms.map((term, k) => Matrix.mul(term, weights[k])).reduce((a, b) => a.add(b));
  const move = weighted(steps);
  const extend = (path: Matrix, rate: number, by: Matrix): Matrix =>
    Matrix.mul(path, 1 - rate).add(Matrix.mul(by, Math.sqrt(rate * (2 - rate) * muEff)));

  const whitening = applied(strategy.covariance, (variance) => 1 / Math.sqrt(variance));
  const sigmaPath = extend(strategy.sigmaPath, cSigma, whitening.mmul(move));
  const length = sigmaPath.norm("frobenius") / typical;
  // h_σ: while σ is far too small, the long path says nothing about C.
  const steady = length / Math.sqrt(1 - Math.exp(2 * generation * Math.log1p(-cSigma))) < 1.4 + 2 / (n + 1);
  const covariancePath = extend(strategy.covariancePath, cC, Matrix.mul(move, Number(steady)));
  const kept = 1 - c1 - cMu + (steady ? 0 : c1 * cC * (2 - cC));
  return {
    mean: Matrix.mul(move, sigma).add(mean),
    // The cap guards against a generation that was clipped far off a very narrow distribution.
    sigma: sigma * Math.exp(Math.min(1, cSigma / dSigma * (length - 1))),
    covariance: Matrix.mul(strategy.covariance, kept).add(outer(covariancePath).mul(c1)).add(
      weighted(steps.map(outer)).mul(cMu),
    ),
    sigmaPath,
    covariancePath,
    generation,
  };
}
