import { checked } from "../../../datasets/base/checked.ts";
import { SHARE } from "../../../datasets/base/schemas.ts";
import type { Change } from "./change.ts";

/** A weight that nothing renews ends at 0, and not among the denormal floats, which are many times slower. */
const NEGLIGIBLE = 1e-30;

/** A change that takes this share from each weight in each epoch, whatever the learning rate. */
export function decayWeights(share: number): Change {
  const kept = 1 - checked("weight_decay", SHARE, share);
  return () => (weights) => {
    for (let k = 0; k < weights.length; k++) {
      const weight = kept * weights[k];
      weights[k] = Math.abs(weight) < NEGLIGIBLE ? 0 : weight;
    }
  };
}
