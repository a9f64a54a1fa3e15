/** How much was done at some time, in seconds from the start. */
export interface Milestone {
  readonly seconds: number;
  readonly done: number;
}

/**
 * The seconds left at the pace of the later half of the time so far. A grid's trials differ in cost a thousandfold, and
 * its neighbours are a better guide to the next one than its first. Undefined until something is done.
 */
export function secondsLeft(history: readonly Milestone[], now: Milestone, total: number): number | undefined {
  const since = history.findLast(({ seconds, done }) => seconds <= now.seconds / 2 && done < now.done);
  return since && (total - now.done) * (now.seconds - since.seconds) / (now.done - since.done);
}

/** `0:07`, `12:30` or `1:02:03`. */
export function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const [h, m, s] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  const two = (n: number): string => `${n}`.padStart(2, "0");
  return h > 0 ? `${h}:${two(m)}:${two(s)}` : `${m}:${two(s)}`;
}
