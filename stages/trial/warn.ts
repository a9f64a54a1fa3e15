import { Subject } from "rxjs";
import { suggestion } from "../../datasets/base/parameter_error.ts";
import { printable } from "./printable.ts";

/** The warnings of this thread's stages and rules. A run subscribes to it, and passes each on once as a notice. */
export const warning$: Subject<string> = new Subject();

const written = new Set<string>();

/** Warns of something that a program gave and that has no effect. Outside a run, it goes to standard error, once. */
export function warn(message: string): void {
  const warning = `Warning: ${message}`;
  if (warning$.observed) return warning$.next(warning);
  if (!written.has(warning)) console.error(printable(warning));
  written.add(warning);
}

/** Warns of each key of an object that is not `known`, with the nearest that is. `what` names the object. */
export function warnOfUnknown(what: string, given: object, known: readonly string[]): void {
  for (const [key, value] of Object.entries(given)) {
    if (known.includes(key) || value === undefined) continue;
    warn(`${what} has the key ${key}, which has no effect: ${suggestion(key, known)}it takes ${known.join(", ")}.`);
  }
}
