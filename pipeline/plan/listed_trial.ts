// A trial as it is written down: in a journal, in a shard's list of jobs, and in a message to a worker.

import { z } from "zod";
import type { Dataset } from "../../datasets/patterns/dataset.ts";
import { isOff } from "../../stages/learn/parameter_table.ts";
import { builtInValues, declaring, furtherValues } from "../../stages/trial/declared.ts";
import { DEFAULT_SPEC, PARAMETER_NAMES, PARAMETERS } from "../../stages/trial/parameters.ts";
import { ROW } from "../../stages/trial/row.ts";
import { datasetId, type Trial } from "../../stages/trial/trial.ts";

/**
 * The schema of a trial as it is written down: its parameters and the id of its dataset. Further parameters are under
 * `optional` if they are hopflow's, and under `own` if they are the user's.
 */
export const LISTED_TRIAL = z.object({
  ...PARAMETERS,
  dataset: z.string(),
  optional: ROW.optional(),
  own: ROW.optional(),
});

/** A trial as it is written down, in plain JSON. */
export type ListedTrial = z.output<typeof LISTED_TRIAL>;

/** A trial as it is written down. Its values are checked when `LISTED_TRIAL` reads them back. */
export function listedTrial(trial: Trial): ListedTrial {
  const optional = builtInValues(trial);
  const own = Object.entries(furtherValues(trial)).filter(([name]) => !Object.hasOwn(optional, name));
  return {
    ...DEFAULT_SPEC,
    ...Object.fromEntries(PARAMETER_NAMES.map((name) => [name, trial[name]])),
    dataset: datasetId(trial),
    ...Object.keys(optional).length > 0 && { optional },
    ...own.length > 0 && { own: Object.fromEntries(own) },
  };
}

/** A trial from its written form, given the dataset whose id that names. */
export function unlistedTrial({ dataset: _, optional = {}, own = {}, ...spec }: ListedTrial, dataset?: Dataset): Trial {
  const further = { ...optional, ...own };
  const declared = { parameters: Object.keys(further), builtIn: Object.keys(optional), indices: [] };
  return { ...further, ...spec, ...dataset && { dataset }, ...declaring(declared) };
}

/** A trial's key in the journal. A parameter of hopflow's that is off has the same key as one that is not given. */
export function identityOf(trial: ListedTrial): string {
  const further = [
    ...Object.entries(trial.optional ?? {}).filter(([name, value]) => !isOff(name, value)),
    ...Object.entries(trial.own ?? {}).map(([name, value]) => [`own ${name}`, value]),
  ];
  return JSON.stringify([trial.dataset, ...PARAMETER_NAMES.map((name) => trial[name]), ...further.sort()]);
}
