// Step 2: the firing probabilities θ = σ(r + w_T ξ). It has no loop of its own: its power and its quotient keep the
// processor waiting, and cost little beside the work of the next two steps.

import { add, constant, div, mul, one } from "./lanes";
import { LOG2E } from "./powers";
import { Sample } from "./sample";

/** log₂ of the odds θ / (1 − θ). */
@inline export function logOdds(field: v128, targetWeight: v128, target: v128): v128 {
  return mul(add(field, mul(targetWeight, target)), constant(LOG2E));
}

/** Turns the odds in `firing` into θ. Each outcome gets its own quotient: by subtraction, 1 − θ would round to 0. */
@inline export function fire(sample: Sample): void {
  const odds = sample.firing, silence = div(one(), add(one(), odds));
  sample.firing = mul(odds, silence);
  sample.silence = silence;
}
