import { defer, EMPTY, type Observable, tap } from "rxjs";
import { repeatUntil } from "./repeat_until.ts";

/**
 * Runs a search in which each step depends on the results so far, for as long as it is `wanted`. The generator `plan`
 * yields a step, and `work` does it. All that the work emits is passed on, and is also what that `yield` returns.
 */
export function feedBack<Step, Result>(
  plan: () => Generator<Step, void, Result[]>,
  work: (step: Step) => Observable<Result>,
  wanted: () => boolean = () => true,
): Observable<Result> {
  return defer(() => {
    const steps = plan();
    let next = steps.next();
    const workOnNext = (): Observable<Result> => {
      if (next.done) return EMPTY;
      const results: Result[] = [];
      const planNext = (): void => void (next = wanted() ? steps.next(results) : steps.return());
      return work(next.value).pipe(tap({ next: (result) => results.push(result), complete: planNext }));
    };
    return defer(workOnNext).pipe(repeatUntil(() => next.done === true));
  });
}
