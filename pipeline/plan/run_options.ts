import type { z } from "zod";
import { whole } from "../../datasets/base/schemas.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";

/** The trial that a worker is on, and the epoch that it has reached. */
export interface Activity {
  readonly trial: Trial;
  readonly epoch: number;
}

/** How far a run has come. `sweep` and `stability` count trials, `capacity` and `optimize` scans. */
export interface Progress {
  /** The trials or scans that have ended, including the reused and the failed ones. */
  readonly done: number;
  readonly reused: number;
  readonly failed: number;
  readonly total: number;
  /** One entry per worker, undefined while it is idle. */
  readonly workers: readonly (Activity | undefined)[];
}

/** The trials of a run that have ended, and how many of them came from its journal or failed. */
export type TrialCounts = Readonly<Record<"total" | "reused" | "failed", number>>;

/** What a dry run finds. Like `Progress`, it counts trials or scans. */
export interface Preview {
  readonly total: number;
  /** The trials or scans that the folder holds, and that would be reused. */
  readonly done: number;
  /** The values of each parameter, and all else that decides the results, as in `run.json`. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly folder?: string;
}

/** The schema of the option `workers`. */
export const WORKERS: z.ZodType<number> = whole(1, 1024).default(() => navigator.hardwareConcurrency);

/** Options of `sweep`, `capacity`, `stability` and `optimize`. None changes a result. */
export interface RunOptions {
  /**
   * The folder for the tables, the journal and `run.json`, or a function from a hash of the settings to it. Trials that
   * it already holds are not done again. By default, none.
   */
  readonly out?: string | ((hash: string) => string);
  /** Also write each trial's network into `out`. */
  readonly saveNetworks?: boolean;
  /** Also write the table `training` into `out`, with a row for each checkpoint of each trial. */
  readonly trace?: boolean;
  /** The number of threads, by default one per core. Each does a trial, and spare ones help with a large network. */
  readonly workers?: number;
  /** The URL of a Redis server. The trials then go to the workers that serve it, and `workers` is not used. */
  readonly redis?: string;
  /** `"i/n"`, to do only every n-th trial or scan, starting with the i-th. The command `merge` joins the folders. */
  readonly shard?: string;
  /** Makes it a dry run, which checks all, does and writes nothing, and tells this function what it would do. */
  readonly dryRun?: (preview: Preview) => void;
  /** Ends the run early. What has finished by then is still emitted and saved. */
  readonly signal?: AbortSignal;
  /** Called with each row as soon as its trial finishes, which need not be in the order of the grid. */
  readonly onRow?: (row: Row) => void;
  /** Called whenever a worker has come further. */
  readonly onProgress?: (progress: Progress) => void;
  /** Told what holds a run up, or sets it apart from what was asked. By default that goes to standard error. */
  readonly onNotice?: (message: string) => void;
  /** Told at the end which results must not be taken at face value, and what to try. By default, `onNotice` is. */
  readonly onCaveat?: (message: string) => void;
  /** Called with the folder, the names of its results and the counts, once results are saved. */
  readonly onSaved?: (folder: string, files: readonly string[], trials: TrialCounts) => void;
}
