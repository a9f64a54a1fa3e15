import { BehaviorSubject } from "rxjs";
import type { WorkerStatus } from "../messages.ts";

/** After so many offers without an answer, a worker is taken for gone. */
const SILENT_TICKS = 4;

/** Workers that are there at the start have answered by then. */
const QUIET_TICKS = 2;

/** What a coordinator knows of its workers, and tells the user of them. */
export class KnownWorkers {
  /** The most cores that have served at one time, and at least 1. */
  readonly cores$: BehaviorSubject<number> = new BehaviorSubject(1);
  readonly #serving = new Map<string, { cores: number; silent: number }>();
  readonly #told = new Set<string>();
  #ticksAlone = 0;

  constructor(readonly address: string, readonly onNotice: (message: string) => void) {}

  hear(status: WorkerStatus): void {
    const { worker } = status;
    if (status.state === "left") return void this.#serving.delete(worker);
    if (status.state === "declined") return this.#tellOnce(worker, `declines: ${status.reason}.`);
    if (status.refusal) this.#tellOnce(worker, `cannot use Redis for now: ${status.refusal}`);
    if (this.#ticksAlone > QUIET_TICKS) this.onNotice(`Worker ${worker} has joined.`);
    this.#ticksAlone = 0;
    const isNew = !this.#serving.has(worker);
    this.#serving.set(worker, { cores: status.cores, silent: 0 });
    if (!isNew) return;
    const cores = this.#serving.values().reduce((sum, { cores }) => sum + cores, 0);
    if (cores > this.cores$.value) this.cores$.next(cores);
  }

  /** Ages the workers by one offer: drops the silent ones, and tells the user if none is left. */
  tick(): void {
    for (const [worker, member] of this.#serving) if (++member.silent > SILENT_TICKS) this.#serving.delete(worker);
    if (this.#serving.size > 0 || this.#ticksAlone++ !== QUIET_TICKS) return;
    this.onNotice(`Waiting for workers: no worker serves this run. Start one with: worker --redis ${this.address}`);
  }

  /** Tells the user each piece of news once, since a hundred workers that were started alike have the same. */
  #tellOnce(worker: string, news: string): void {
    if (!this.#told.has(news)) this.onNotice(`Worker ${worker} ${news}`);
    this.#told.add(news);
  }
}
