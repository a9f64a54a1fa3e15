// Redis's own errors. Any other comes of an outage, which ioredis waits out.

import { type Observable, timer } from "rxjs";
import { causeOf } from "../../../../datasets/base/input_error.ts";

const FIRST_PAUSE_MS = 250, LONGEST_PAUSE_MS = 2000;

/** Whether Redis has answered with this error. */
export const isRefusal = (error: unknown): boolean => error instanceof Error && error.name === "ReplyError";

/** An error's cause, for the user. */
export function explained(error: unknown): string {
  const cause = causeOf(error);
  if (/^NOAUTH/.test(cause)) return "it needs a password, in the URL or in REDIS_PASSWORD";
  if (/^WRONGPASS/.test(cause)) return "it refuses that user or password";
  if (/ECONNREFUSED/.test(cause)) return "nothing listens there";
  if (/ENOTFOUND|EAI_AGAIN/.test(cause)) return "no host of that name was found";
  // A server that does not know a command repeats its arguments, and the first command carries the password.
  return cause.replace(/(,? with args beginning| script: ).*/, "");
}

/** A timer for the pause after so many refusals in a row. */
export function backOff(refusals: number): Observable<unknown> {
  return timer(Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * refusals));
}
