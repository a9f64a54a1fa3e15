// The changes that a trial's constraints put on an infomorphic or an online rule.

import { optionalParameter } from "../../trial/optional_parameters.ts";
import type { Trial } from "../../trial/trial.ts";
import type { Change } from "./change.ts";
import { decayWeights } from "./decay_weights.ts";
import { dilute } from "./dilute.ts";
import { obeyDale } from "./obey_dale.ts";
import { symmetrize } from "./symmetrize.ts";

/** The changes that put a trial's weights back where its constraints allow, in an order in which none undoes another. */
export function projectionsAskedFor(trial: Trial): Change[] {
  const symmetric = optionalParameter(trial, "symmetric");
  const dale = optionalParameter(trial, "dale"), dilution = optionalParameter(trial, "dilution");
  return [
    ...symmetric ? [symmetrize()] : [],
    ...dale === undefined ? [] : [obeyDale(dale, { symmetric })],
    ...dilution ? [dilute(dilution, { symmetric })] : [],
  ];
}

/** All changes that a trial's constraints ask for: the decay of the weights, and then the projections. */
export function changesAskedFor(trial: Trial): Change[] {
  const decay = optionalParameter(trial, "weight_decay");
  return [...decay ? [decayWeights(decay)] : [], ...projectionsAskedFor(trial)];
}
