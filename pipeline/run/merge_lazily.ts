import { concatMap, defer, EMPTY, mergeMap, type Observable, range, ReplaySubject, takeUntil } from "rxjs";
import { repeatUntil } from "./repeat_until.ts";

/**
 * Like `from(items).pipe(mergeMap(work, lanes))`, but an item is drawn only once a lane is free for it. `mergeMap`
 * would draw them all into its buffer at once. There are as many lanes as the highest number that `lanes$` has emitted.
 */
export function mergeLazily<Item, Result>(
  items: Iterable<Item>,
  lanes$: Observable<number>,
  work: (item: Item, lane: number) => Observable<Result>,
): Observable<Result> {
  return defer(() => {
    const iterator = items[Symbol.iterator]();
    const exhausted$ = new ReplaySubject<void>(1);
    let exhausted = false, opened = 0;
    const workOnNext = (lane: number): Observable<Result> => {
      const next = iterator.next();
      if (!next.done) return work(next.value, lane);
      exhausted = true;
      exhausted$.next();
      return EMPTY;
    };
    return lanes$.pipe(
      concatMap((lanes) => range(opened, lanes - opened)),
      takeUntil(exhausted$),
      mergeMap((lane) => {
        opened++;
        return defer(() => workOnNext(lane)).pipe(repeatUntil(() => exhausted));
      }),
    );
  });
}
