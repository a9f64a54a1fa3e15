import { z } from "zod";
import { expandHome } from "../../datasets/base/home.ts";
import { fittedRate } from "../../stages/learn/ascent/fitted_step.ts";
import { PARAMETERS } from "../../stages/trial/parameters.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { readRecord } from "../folder/run_record.ts";
import { hasGivenRate, withAxes } from "../plan/grid.ts";
import type { RunOptions } from "../plan/run_options.ts";
import { isGrid, type TrialSet, trialSet } from "../plan/trial_set.ts";

const ONE_RATE = z.object({ learning_rate: z.tuple([PARAMETERS.learning_rate]), dataset: z.unknown() });

/** The learning rate of the run in a folder, if that run has just one and is on this dataset. */
function recordedRate(folder: string, dataset: string): number | undefined {
  try {
    const settings = ONE_RATE.parse(readRecord(folder)?.settings);
    return String(settings.dataset) === dataset ? settings.learning_rate[0] : undefined;
  } catch {
    // Whatever is wrong with the folder is said when it is claimed.
    return undefined;
  }
}

/** The trials of a run. If they leave the rate to their dataset, a folder that was begun at another keeps its own. */
export function jobsFor(given: Iterable<Trial>, { out }: RunOptions): TrialSet {
  const jobs = trialSet(given), { trials, datasets: [dataset] } = jobs;
  if (typeof out !== "string" || !dataset || hasGivenRate(given)) return jobs;
  const recorded = recordedRate(expandHome(out), dataset.id);
  if (recorded === undefined) return jobs;
  // A list of trials does not say where its rate came from, but the dataset's own is unlikely to have been typed.
  const fitted = fittedRate(dataset.patterns);
  if (recorded === fitted || Iterator.from(trials).some((trial) => trial.learning_rate !== fitted)) return jobs;

  const note = `The run in ${out} keeps its learning rate of ${recorded}. A new folder would get ${fitted}, ` +
    `which is fitted to ${dataset.name}.`;
  const atRate = isGrid(trials)
    ? withAxes(trials, { learning_rate: [recorded] })
    : Array.from(trials, (trial) => ({ ...trial, learning_rate: recorded }));
  return { ...trialSet(atRate), notes: [note] };
}
