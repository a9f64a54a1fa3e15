// Twins are trials that differ only in parameters without effect. The first is computed, and the others copy it.

import type { Observable } from "rxjs";
import { declaredOf } from "../../stages/trial/declared.ts";
import { type Row, toRow } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import type { RunFolder } from "../folder/run_folder.ts";
import { OWN_ARITHMETIC } from "../plan/arithmetic.ts";
import { addedCells, rowCompleter } from "../plan/evidence.ts";
import { identityOf, listedTrial } from "../plan/listed_trial.ts";
import type { TrialResult } from "../plan/study.ts";
import type { Wanted } from "../plan/wanted.ts";

/** A trial that differs from another only in parameters without effect, with its result. */
export interface Twin {
  readonly trial: Trial;
  readonly result$: Observable<TrialResult>;
}

/** Gives a trial its twin's result and network under its own parameters, and adds them to the folder. */
export function copyResult(
  twin: Trial,
  found: TrialResult,
  trial: Trial,
  folder: RunFolder | undefined,
  wanted: Wanted,
): TrialResult {
  const known = toRow(twin), complete = rowCompleter(trial, found.evidence);
  const own = (row: Row): Row => complete(addedCells(row, known));
  const result = {
    ...found,
    rows: found.rows.map(own),
    training: found.training?.map(own),
    network: wanted.networks ? found.network : undefined,
  };
  if (found.network !== false) folder?.copyNetwork(twin, trial);
  folder?.addResult(trial, result, found.isReused ? [] : [OWN_ARITHMETIC]);
  return result;
}

/** A copy of a trial without some of its further parameters. */
export function withoutParameters(trial: Trial, names: readonly string[]): Trial {
  const declared = declaredOf(trial), parameters = declared.parameters.filter((name) => !names.includes(name));
  return {
    ...trial,
    ...Object.fromEntries(names.map((name) => [name, undefined])),
    $declared: { ...declared, parameters },
  };
}

/** The key that a trial shares with its twins along these axes. */
export function twinKey(trial: Trial, axes: readonly string[]): string {
  return identityOf(listedTrial({ ...trial, ...Object.fromEntries(axes.map((name) => [name, null])) }));
}
