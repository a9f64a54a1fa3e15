/** Ctrl-C, and what a scheduler sends when the time is up. */
const SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];

/** What a user is told as soon as a run is interrupted. */
export const SAVING = "Stopping, and saving what has finished…";

/** What to tell a user whose run has ended early. */
export const GO_ON = "To go on, run the same command again: it does only what is missing.";

/** From now on, a signal to stop calls this in place of ending the process. */
export function onInterruption(interrupt: () => void): void {
  for (const signal of SIGNALS) Deno.addSignalListener(signal, interrupt);
}
