import { setImmediate } from "node:timers";

/** Lets the event loop run once, so that messages, signals and unsubscriptions get through. A timer would cost 2 ms. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
