// Step 2: the firing probabilities θ = σ(r + w_T ξ).

import { window } from "./binning";
import { signsAt } from "./codes";
import { add, constant, div, mul, one } from "./lanes";
import { blocks, fieldsOf, patternCount, samples, targets, targetWeightOf, VECTOR } from "./layout";
import { exp2, LOG2E } from "./powers";
import { Sample, sampleSize } from "./sample";

export function fire(block: usize): void {
  const targetWeight = v128.load(targetWeightOf(block)), size = sampleSize(window);
  let sample = changetype<Sample>(samples);
  let target = targets + block;
  for (let field = fieldsOf(block), end = field + patternCount * VECTOR; field < end; field += VECTOR) {
    const drive = add(v128.load(field), mul(targetWeight, signsAt(target)));
    // Each outcome gets its own quotient: 1 − θ by subtraction would round to 0.
    const odds = exp2(mul(drive, constant(LOG2E)));
    const silence = div(one(), add(one(), odds));
    sample.firing = mul(odds, silence);
    sample.silence = silence;
    sample = sample.after(size);
    target += blocks;
  }
}
