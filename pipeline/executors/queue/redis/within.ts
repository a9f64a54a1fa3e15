import { catchError, firstValueFrom, from, map, type ObservableInput, of, timeout } from "rxjs";

/** Waits for something that a lost Redis would hold up for ever, and says whether it came about in time. */
export function within(milliseconds: number, work: ObservableInput<unknown>): Promise<boolean> {
  return firstValueFrom(from(work).pipe(map(() => true), timeout(milliseconds), catchError(() => of(false))));
}
