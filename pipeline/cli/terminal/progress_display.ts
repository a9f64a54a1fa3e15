import { trialLabel } from "../../../stages/trial/trial.ts";
import type { Progress } from "../../plan/run_options.ts";
import { progressText } from "../../run/progress_text.ts";
import { fitted, write } from "./output.ts";
import { clock, type Milestone, secondsLeft } from "./time_left.ts";

const REDRAW_MS = 100;
const LOG_MS = 3000;
const BAR_WIDTH = 24;

function terminalSize(): { columns: number; rows: number } {
  const { columns, rows } = Deno.consoleSize();
  return { columns: columns || 80, rows: rows || 24 };
}

/** Progress on standard error: a live bar on a terminal, and a plain line every few seconds in a log. */
export class ProgressDisplay {
  readonly isLive = Deno.stderr.isTerminal() && Deno.env.get("TERM") !== "dumb";
  readonly #timer = setInterval(() => this.#show(), this.isLive ? REDRAW_MS : LOG_MS);
  readonly #start = performance.now();
  readonly #history: Milestone[] = [{ seconds: 0, done: 0 }];
  #progress?: Progress;
  #unit = "";
  #linesDrawn = 0;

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
    if (this.#linesDrawn > 0) write(Deno.stderr, this.#erasure());
  }

  /** Leaves a line above the bar. */
  say(line?: string): void {
    if (line !== undefined) write(Deno.stderr, `${this.#erasure()}${fitted(line)}\n`);
  }

  close(): void {
    clearInterval(this.#timer);
    this.clear();
  }

  #erasure(): string {
    const erasure = this.#linesDrawn > 0 ? `\x1b[${this.#linesDrawn}F\x1b[J` : "";
    this.#linesDrawn = 0;
    return erasure;
  }

  #show(): void {
    if (!this.#progress) return;
    const { done, reused, total, workers } = this.#progress;
    const left = secondsLeft(this.#history, { seconds: this.seconds, done: done - reused }, total - reused);
    const status = `${progressText(this.#progress, this.#unit)}, ${clock(this.seconds)} elapsed` +
      (left === undefined ? "" : `, about ${clock(left)} left`);
    if (!this.isLive) return void write(Deno.stderr, status + "\n");

    const { columns, rows } = terminalSize();
    const filled = Math.floor(BAR_WIDTH * done / total);
    const activities = workers.map((activity, k) =>
      `  worker ${k + 1}: ${
        activity ? `epoch ${`${activity.epoch}`.padStart(4)}  ${trialLabel(activity.trial)}` : "idle"
      }`
    );
    // A line that wrapped or scrolled away could not be erased.
    const lines = [`${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${status}`, ...activities]
      .slice(0, Math.max(1, rows - 1)).map((line) => line.slice(0, columns - 1));
    const text = lines.join("\n") + "\n";
    write(Deno.stderr, this.#erasure() + (Deno.noColor ? text : text.replace(/^█+/, "\x1b[36m$&\x1b[0m")));
    this.#linesDrawn = lines.length;
  }
}
