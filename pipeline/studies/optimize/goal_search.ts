// What `optimize` tries, and in which order. It runs nothing itself.

import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { seededRandom } from "../../../datasets/patterns/random.ts";
import { goalName } from "../../../stages/learn/ascent/goal.ts";
import type { Rule } from "../../../stages/learn/rule.ts";
import { findRule } from "../../../stages/learn/rules/rules.ts";
import { adapt, draw, initialStrategy } from "../../../stages/math/numerics/cma_es.ts";
import { ATOMS, forEachAtom } from "../../../stages/math/pid/atoms.ts";
import type { Trial } from "../../../stages/trial/trial.ts";
import type { JobResult, Rounds } from "../../plan/study.ts";
import { type Candidate, scoreOf } from "./candidates.ts";
import type { SearchEffort } from "./effort.ts";

/** The largest size that a search gives any γ. */
const BOUND = 1;

/** The five γ of a rule, if a search can start there. */
export function startingPoint(name: string, rules?: readonly Rule[]): number[] {
  const { goal } = findRule(name, rules);
  if (!goal) throw new ParameterError("rule", name, "a search starts from an infomorphic goal, and this rule has none");
  const point = ATOMS.map((atom) => goal[atom] ?? 0);
  if (point.some((gamma) => Math.abs(gamma) > BOUND)) {
    throw new ParameterError("goal", name, `a search keeps every γ within ±${BOUND}`);
  }
  return point;
}

/**
 * The rule's name for a point of the search, with each γ rounded to four decimals. The rounded goal is what is tested.
 */
function nameAt(point: readonly number[]): string {
  return goalName(forEachAtom((atom) => Number(point[ATOMS.indexOf(atom)].toFixed(4))));
}

/** One search for a goal: its trial, the five γ that it starts from, and the goals that it has tried. */
interface Search {
  readonly job: Trial;
  readonly start: readonly number[];
  /** The goals that the search has come to so far. */
  readonly candidates: Candidate[];
}

/** Yields the jobs of each generation, the first together with the start, and then those that validate the best. */
function* searchRounds(
  { job, start, candidates }: Search,
  effort: SearchEffort,
  freshSeeds: readonly number[],
): Rounds {
  const random = seededRandom("goals", job.seed);
  const scores = new Map<Trial, number>();
  const betterFirst = (a: Candidate, b: Candidate): number => Number(scores.get(b.job)) - Number(scores.get(a.job));
  let strategy = initialStrategy(start, effort.sigma);
  candidates.push({ job, generation: 0, validation: [] });
  for (let generation = 1; generation <= effort.generations; generation++) {
    const brood = draw(strategy, effort.population, random, BOUND)
      .map((point) => ({ job: { ...job, rule: nameAt(point) }, generation, validation: [], point }));
    candidates.push(...brood);
    const outcomes = yield candidates.map(({ job }) => job).filter((job) => !scores.has(job));
    for (const outcome of outcomes) scores.set(outcome.job, scoreOf(outcome));
    strategy = adapt(strategy, brood.sort(betterFirst).map(({ point }) => point));
  }
  const finalists = candidates.toSorted(betterFirst).slice(0, effort.finalists);
  for (const { job, validation } of finalists) validation.push(...freshSeeds.map((seed) => ({ ...job, seed })));
  yield finalists.flatMap(({ validation }) => validation);
}

/** The rounds of all searches side by side, so that their generations share the workers. */
export function* goalRounds(searches: readonly Search[], effort: SearchEffort, freshSeeds: readonly number[]): Rounds {
  const plans = searches.map((search) => searchRounds(search, effort, freshSeeds));
  let outcomes: JobResult[] = [];
  for (let round = 0; round <= effort.generations; round++) {
    outcomes = yield plans.flatMap((plan) => plan.next(outcomes).value ?? []);
  }
}
