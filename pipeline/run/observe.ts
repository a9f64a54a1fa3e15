// A run tells all that happens in it as events. `observe` gives them as a stream, and the options' callbacks get them too.

import { defer, map, Observable } from "rxjs";
import { InputError } from "../../datasets/base/input_error.ts";
import { printable } from "../../stages/trial/printable.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Progress, RunOptions, TrialCounts } from "../plan/run_options.ts";
import { notebookProgress } from "./notebook_progress.ts";

/** Something that happens in a run. */
export type RunEvent =
  /** A worker has come further. `unit` says what the progress counts. */
  | { readonly type: "progress"; readonly progress: Progress; readonly unit: "trials" | "scans" }
  /** A row of a trial, as soon as the trial finishes, which need not be in the order of the grid. */
  | { readonly type: "row"; readonly row: Row }
  /** A row that the run itself emits, in order: a trial's, a scan's or a goal's. */
  | { readonly type: "result"; readonly row: Row }
  /** What holds the run up, or sets it apart from what was asked. `parameter` is there if it is about the choice of one. */
  | { readonly type: "notice"; readonly message: string; readonly parameter?: string }
  /** At the end: which results must not be taken at face value, and what to try. */
  | { readonly type: "caveat"; readonly message: string }
  /** The results are saved. */
  | {
    readonly type: "saved";
    readonly folder: string;
    readonly files: readonly string[];
    readonly trials: TrialCounts;
  };

/** Whoever is told a run's events. */
export type Emit = (event: RunEvent) => void;

function callBack({ onRow, onProgress, onNotice, onCaveat = onNotice, onSaved }: RunOptions, event: RunEvent): void {
  if (event.type === "progress") onProgress?.(event.progress);
  if (event.type === "row") onRow?.(event.row);
  if (event.type === "notice") onNotice?.(event.message);
  if (event.type === "caveat") onCaveat?.(event.message);
  if (event.type === "saved") onSaved?.(event.folder, event.files, event.trials);
}

/** The events of each stream of rows that a run's function has returned. */
const eventsOfRuns = new WeakMap<Observable<Row>, Observable<RunEvent>>();

/** The rows of a run that `start` begins, as a stream that `observe` takes. */
export function observable(start: (emit: Emit) => Observable<Row>, options: RunOptions): Observable<Row> {
  const row$ = defer(() => {
    const onNotice = options.onNotice ?? ((message: string): void => console.error(printable(message)));
    const listeners = { ...options, onNotice }, show = options.onProgress ? undefined : notebookProgress();
    return start((event) => {
      if (event.type === "progress") show?.(event.progress, event.unit);
      callBack(listeners, event);
    });
  });
  const event$ = new Observable<RunEvent>((subscriber) =>
    start((event) => {
      callBack(options, event);
      subscriber.next(event);
    }).pipe(map((row) => ({ type: "result" as const, row }))).subscribe(subscriber)
  );
  eventsOfRuns.set(row$, event$);
  return row$;
}

/**
 * A run's rows, progress and notices as one stream. It takes what `sweep`, `capacity`, `stability` or `optimize` returns.
 * Subscribing starts that run, and unsubscribing stops it. Nothing then goes to standard error, and any callbacks among
 * the run's options are still called.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { filter, lastValueFrom } from "rxjs";
 * import { grid, seeds, sweep } from "hopflow";
 *
 * const event$ = observe(sweep(grid({ rule: "hebbian", load: 0.05, seed: seeds(3) })));
 * const { progress } = await lastValueFrom(event$.pipe(filter((event) => event.type === "progress")));
 * deepEqual([progress.done, progress.total], [3, 3]);
 * ```
 */
export function observe(run$: Observable<Row>): Observable<RunEvent> {
  const event$ = eventsOfRuns.get(run$);
  if (event$) return event$;
  throw new InputError(
    "Cannot observe this stream: it takes what sweep, capacity, stability or optimize returns, before any pipe",
  );
}
