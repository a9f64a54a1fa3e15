// Results that hopflow has come to compute otherwise. A journal's entry says how many of these it was made after, so
// a correction costs a stored run only the trials that it changes.

import { catchError, defer, EMPTY, endWith, firstValueFrom, ignoreElements, merge, of, Subject, tap } from "rxjs";
import { overshoots } from "../../stages/learn/ascent/fitted_step.ts";
import { inContext } from "../../stages/trial/context.ts";
import type { Patterned } from "../../stages/trial/generate_patterns.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import type { LoadedPipeline } from "../plan/pipeline.ts";

/** One change to the results of some rules. */
export interface Correction {
  /** What changed, as a clause of a note. */
  readonly change: string;
  readonly rules: readonly string[];
  /** Whether it changes what one of those rules makes of this trial. */
  changes(trial: Patterned): boolean;
}

/** All corrections, in the order in which they were made. None is ever taken out. */
const CORRECTIONS: readonly Correction[] = [
  {
    change: "robust and high-capacity now fit their step to correlated and biased patterns",
    rules: ["robust", "high-capacity"],
    changes: ({ patterns }) => overshoots(patterns),
  },
  {
    change: "diederich-opper now keeps a field of 0 at exactly 0",
    rules: ["diederich-opper"],
    // Where N is a power of 2, its steps of 1 / N were exact already.
    changes: ({ patterns: { neurons } }) => (neurons & neurons - 1) !== 0,
  },
];

/** The number of corrections so far. A journal's entry records the revision that computed it. */
export const REVISION: number = CORRECTIONS.length;

/** The corrections since a result was computed that concern its rule. */
export function correctionsSince({ revision, rows }: { revision: number; rows: readonly Row[] }): Correction[] {
  return CORRECTIONS.slice(revision).filter(({ rules }) => rows.some(({ rule }) => rules.includes(String(rule))));
}

/** A trial as its rule meets it. A pipeline may make its own patterns, so it is run as far as its first checkpoint. */
function asTrained(trial: Trial, { pipeline }: LoadedPipeline): Promise<Patterned | undefined> {
  const reached$ = new Subject<Patterned>(), stop = new AbortController();
  const probe = inContext(trial, {
    signal: stop.signal,
    onCheckpoint: (checkpoint: Patterned) => reached$.next(checkpoint),
  });
  const ended$ = defer(() => pipeline(of(probe))).pipe(ignoreElements(), catchError(() => EMPTY), endWith(undefined));
  // Unsubscribing stops a stage that pauses, and the signal one that trains without a pause.
  return firstValueFrom(merge(reached$, ended$).pipe(tap(() => stop.abort())));
}

/** The first of these corrections that changes a trial's result. If its patterns cannot be seen, each is assumed to. */
export async function firstToChange(
  corrections: readonly Correction[],
  trial: Trial,
  loaded: LoadedPipeline,
): Promise<Correction | undefined> {
  const reached = await asTrained(trial, loaded), { rule } = reached ?? trial;
  if (loaded.rules?.some(({ name }) => name === rule)) return undefined;
  return corrections.find(({ changes }) => !reached || changes(reached));
}
