import { asapScheduler, EMPTY, type MonoTypeOperatorFunction, repeat, scheduled } from "rxjs";

/** Subscribes again whenever the source completes, until `done`. */
export function repeatUntil<T>(done: () => boolean): MonoTypeOperatorFunction<T> {
  // Going through a scheduler keeps the stack flat when the work is synchronous.
  return repeat({ delay: () => done() ? EMPTY : scheduled([true], asapScheduler) });
}
