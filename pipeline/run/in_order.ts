import { concatMap, defer, type MonoTypeOperatorFunction } from "rxjs";

/** Holds back each value until those with a lower `index` have passed. The indices must count from 0, gapless. */
export function inOrder<T extends { readonly index: number }>(): MonoTypeOperatorFunction<T> {
  return (source$) =>
    defer(() => {
      const waiting = new Map<number, T>();
      let next = 0;
      return source$.pipe(concatMap(function* (value) {
        waiting.set(value.index, value);
        for (let due; (due = waiting.get(next));) {
          waiting.delete(next++);
          yield due;
        }
      }));
    });
}
