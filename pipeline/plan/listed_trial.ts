// A trial as it is written down: in a journal, in a shard's list of jobs, and in a message to a worker.

import { z } from "zod";
import type { Dataset } from "../../datasets/patterns/dataset.ts";
import { isOff } from "../../stages/learn/optional_parameters.ts";
import { builtInValues, declaring, furtherValues } from "../../stages/trial/declared.ts";
import { PARAMETER_NAMES, PARAMETERS } from "../../stages/trial/parameters.ts";
import { ROW } from "../../stages/trial/row.ts";
import { datasetId, type Trial } from "../../stages/trial/trial.ts";
import { SPEC } from "./spec.ts";

/** Its parameters and the id of its dataset. Further parameters are under `optional` if hopflow's, and else `own`. */
export const LISTED_TRIAL = z.object({
  ...PARAMETERS,
  dataset: z.string(),
  optional: ROW.optional(),
  own: ROW.optional(),
});

/** One of those. */
export type ListedTrial = z.output<typeof LISTED_TRIAL>;

const USUAL = SPEC.parse({});

/** What `LISTED_TRIAL` reads. It is checked there, and not here. */
export function listedTrial(trial: Trial): ListedTrial {
  const optional = builtInValues(trial);
  const own = Object.entries(furtherValues(trial)).filter(([name]) => !Object.hasOwn(optional, name));
  return {
    ...USUAL,
    ...Object.fromEntries(PARAMETER_NAMES.map((name) => [name, trial[name]])),
    dataset: datasetId(trial),
    ...Object.keys(optional).length > 0 && { optional },
    ...own.length > 0 && { own: Object.fromEntries(own) },
  };
}

/** The inverse, given the dataset of that id. */
export function unlistedTrial({ dataset: _, optional = {}, own = {}, ...spec }: ListedTrial, dataset?: Dataset): Trial {
  const further = { ...optional, ...own };
  const declared = { parameters: Object.keys(further), builtIn: Object.keys(optional), indices: [] };
  return { ...further, ...spec, ...dataset && { dataset }, ...declaring(declared) };
}

/** A text that is the same for two trials exactly if they have the same result. */
export function identityOf(trial: ListedTrial): string {
  const further = [
    ...Object.entries(trial.optional ?? {}).filter(([name, value]) => !isOff(name, value)),
    ...Object.entries(trial.own ?? {}).map(([name, value]) => [`own ${name}`, value]),
  ];
  return JSON.stringify([trial.dataset, ...PARAMETER_NAMES.map((name) => trial[name]), ...further.sort()]);
}
