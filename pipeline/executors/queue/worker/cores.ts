import { mergeAll, Observable, Subject } from "rxjs";

/** A worker's cores, which all the runs that it serves take turns at. */
export class Cores {
  readonly #turn$ = new Subject<Observable<never>>();

  constructor(readonly count: number) {
    this.#turn$.pipe(mergeAll(count)).subscribe();
  }

  /** Delays the subscription to a stream until a core is free, and holds that core until the stream ends. */
  inTurn<T>(work$: Observable<T>): Observable<T> {
    return new Observable((subscriber) =>
      this.#turn$.next(
        new Observable((turn) => {
          if (!subscriber.closed) work$.subscribe(subscriber);
          subscriber.add(() => turn.complete());
        }),
      )
    );
  }
}
