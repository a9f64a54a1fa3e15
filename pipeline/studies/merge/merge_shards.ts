import { causeOf, InputError } from "../../../datasets/base/input_error.ts";
import { RunFolder } from "../../folder/run_folder.ts";
import { arithmeticsOf, openingRecord } from "../../folder/run_record.ts";
import { distinctArithmetics } from "../../plan/arithmetic.ts";
import { mixingOf } from "../../plan/gpus.ts";
import type { RunOptions } from "../../plan/run_options.ts";
import { countCaveats } from "../../run/caveats.ts";
import { correctionsSince } from "../../run/corrections.ts";
import { folderOf, TrialsFailed } from "../../run/run.ts";
import { recordedStudy } from "../read_run/recorded_study.ts";
import { gatherShards, type ShardFolder } from "./gather_shards.ts";
import { type DoneJob, readShard } from "./read_shard.ts";

/** Where a merge writes, and who is told. The function `out` is also given the command that made the shards. */
interface MergeOptions extends Pick<RunOptions, "onSaved" | "onNotice"> {
  readonly out: string | ((hash: string, command: string) => string);
}

function jobsOf({ path, record }: ShardFolder): DoneJob[] {
  try {
    return readShard(path, record);
  } catch (error) {
    throw new InputError(`Cannot merge ${path}: ${causeOf(error)}; run that shard again`);
  }
}

/** The jobs of all shards in their run's order: the first of each shard, then the second of each, and so on. */
function interleaved<T>(jobsByShard: readonly (readonly T[])[]): T[] {
  return jobsByShard[0].flatMap((_, round) => jobsByShard.flatMap((hand) => hand.slice(round, round + 1)));
}

/** A warning for each shard that gave fewer networks than its jobs had, unless none of them was to save any. */
function networkNotes(
  shards: readonly ShardFolder[],
  jobsByShard: readonly DoneJob[][],
  copied: readonly number[],
): string[] {
  const saved = jobsByShard.map((jobs) => jobs.flatMap(({ trials }) => trials.map(({ result }) => result.network)));
  if (!saved.flat().includes(true) && !copied.some(Boolean)) return [];
  return shards.flatMap(({ path }, k) => {
    const due = saved[k].filter((network) => network !== false).length;
    if (copied[k] >= due) return [];
    const lack = copied[k] === 0 ? "has no networks" : `has only ${copied[k]} of its ${due} networks whole`;
    return `Warning: ${path} ${lack}. Run that shard again with --save-networks, and merge again.`;
  });
}

/**
 * Makes of the shards' folders the one that their run would have written undivided. The shards stay as they are. If
 * trials failed in them, it throws `TrialsFailed` once the rest is saved, as that run would have.
 */
export function mergeShards(paths: readonly string[], { out, onSaved, onNotice = console.error }: MergeOptions): void {
  const shards = gatherShards(paths), [first] = shards;
  const study = recordedStudy(`merge ${first.path}`, first.record);
  const jobsByShard = shards.map(jobsOf), jobs = interleaved(jobsByShard);

  const results = jobs.flatMap(({ trials }) => trials.map(({ result }) => result));
  const traces = results.map(({ training }) => training !== undefined);
  const traced = !traces.includes(false);
  if (!traced && traces.includes(true)) onNotice("There is no table of training: not every shard was traced.");

  for (const { change } of new Set(results.flatMap(correctionsSince))) {
    onNotice(
      `Some trials are from before a correction: ${change}. ` +
        "The run's own command, with --out on the merged folder, does again those that it changes.",
    );
  }

  const record = openingRecord(first.settings, first.record, 0);
  const path = folderOf(typeof out === "string" ? out : (hash) => out(hash, `${first.settings.command}`), record);
  const folder = new RunFolder(path, { ...study, jobs: { size: jobs.length } }, record, onNotice);
  const arithmetic = distinctArithmetics(shards.flatMap(({ record }) => arithmeticsOf(record)));
  folder.warnOfMixing(arithmetic);
  const caveats = countCaveats(study);
  try {
    const copied = shards.map(({ path }) => folder.copyNetworks(path));
    for (const note of networkNotes(shards, jobsByShard, copied)) onNotice(note);
    jobs.forEach(({ job, trials, failure }, index) => {
      const fresh = trials.filter(({ trial, result }) => {
        const found = folder.journal.find(trial);
        return found?.revision !== result.revision || result.training && !found.training;
      });
      for (const { trial, result } of fresh) folder.addResult(trial, result, arithmetic);
      const outcome = {
        index,
        job,
        asked: trials.map(({ trial }) => trial),
        trials: trials.map(({ result }) => result),
        reused: trials.length - fresh.length,
        training: traced ? trials.flatMap(({ result }) => result.training ?? []) : [],
        finished: !failure,
        failure,
      };
      folder.add(outcome);
      caveats.add(outcome);
    });
  } finally {
    const saved = folder.close();
    if (saved) onSaved?.(path, saved.files, saved.trials);
  }

  for (const warning of mixingOf(folder.gpus)) onNotice(`Warning: ${warning}`);
  for (const message of caveats.messages()) onNotice(message);
  const failures = jobs.flatMap(({ failure }) => failure ?? []);
  if (failures.length > 0) throw new TrialsFailed(failures);
}
