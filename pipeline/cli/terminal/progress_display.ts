import { createLogUpdate } from "log-update";
import { printable } from "../../../stages/trial/printable.ts";
import { trialLabel } from "../../../stages/trial/trial.ts";
import type { Progress } from "../../plan/run_options.ts";
import { progressText } from "../../run/progress_text.ts";
import { tell, write, writeRaw } from "./output.ts";
import { clock, type Milestone, secondsLeft } from "./time_left.ts";

const REDRAW_MS = 100;
const LOG_MS = 3000;
const BAR_WIDTH = 24;

/** Standard error as log-update takes it. Unlike Node's stream, it keeps its order with all else that is written. */
const SCREEN = {
  write: (text: string): boolean => writeRaw(Deno.stderr, text),
  get columns(): number {
    return Deno.consoleSize().columns || 80;
  },
  get rows(): number {
    return Deno.consoleSize().rows || 24;
  },
};

/** Progress on standard error: a live bar on a terminal, and a plain line every few seconds in a log. */
export class ProgressDisplay {
  readonly isLive = Deno.stderr.isTerminal() && Deno.env.get("TERM") !== "dumb";
  readonly #timer = setInterval(() => this.#show(), this.isLive ? REDRAW_MS : LOG_MS);
  readonly #start = performance.now();
  readonly #history: Milestone[] = [{ seconds: 0, done: 0 }];
  #progress?: Progress;
  #unit = "";
  // The cursor stays visible, so that no way of ending the process can leave it hidden.
  readonly #draw = this.isLive ? createLogUpdate(Object(SCREEN), { showCursor: true }) : undefined;

  get seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  /** Notes the progress for the next redraw. `unit` says what it counts. */
  update(progress: Progress, unit: string): void {
    const milestone = { seconds: this.seconds, done: progress.done - progress.reused };
    // A burst of quick trials leaves one milestone, at its end.
    const [before, last] = this.#history.slice(-2);
    if (milestone.done > (last ?? before).done) {
      if (last && milestone.seconds - before.seconds < 1) this.#history.pop();
      this.#history.push(milestone);
    }
    this.#progress = progress;
    this.#unit = unit;
  }

  /** Takes the bar off the screen until its next redraw, so that something else can be written. */
  clear(): void {
    this.#draw?.clear();
  }

  /** Leaves a line above the bar. */
  say(line?: string): void {
    if (line === undefined) return;
    this.clear();
    tell(line);
  }

  close(): void {
    clearInterval(this.#timer);
    this.clear();
  }

  #show(): void {
    if (!this.#progress) return;
    const { done, reused, total, workers } = this.#progress;
    const left = secondsLeft(this.#history, { seconds: this.seconds, done: done - reused }, total - reused);
    const status = `${progressText(this.#progress, this.#unit)}, ${clock(this.seconds)} elapsed` +
      (left === undefined ? "" : `, about ${clock(left)} left`);
    if (!this.#draw) return void write(Deno.stderr, status + "\n");
    const filled = Math.floor(BAR_WIDTH * done / total);
    const activities = workers.map((activity, k) =>
      `  worker ${k + 1}: ${
        activity ? `epoch ${`${activity.epoch}`.padStart(4)}  ${printable(trialLabel(activity.trial))}` : "idle"
      }`
    );
    const bar = "█".repeat(filled), rest = "░".repeat(BAR_WIDTH - filled);
    const lines = [`${Deno.noColor ? bar : `\x1b[36m${bar}\x1b[0m`}${rest} ${status}`, ...activities];
    // Of too many lines, log-update would drop the first, which is the bar. Each may wrap once.
    this.#draw(lines.slice(0, Math.max(1, SCREEN.rows / 2 - 1)).join("\n"));
  }
}
