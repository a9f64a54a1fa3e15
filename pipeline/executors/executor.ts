import type { Observable } from "rxjs";
import type { Gpu } from "../../stages/kernel/webgpu/gpu.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import type { Evidence } from "../plan/evidence.ts";
import type { Wanted } from "../plan/wanted.ts";

/** What comes back from a trial. It is plain data, so it can cross between threads. */
export type TrialEvent =
  | { readonly type: "epoch"; readonly epoch: number }
  | { readonly type: "training"; readonly row: Row }
  | { readonly type: "row"; readonly row: Row; readonly evidence?: Evidence }
  | { readonly type: "network"; readonly file: Uint8Array };

/** A place where one pipeline runs. */
export interface Executor {
  /** How many trials it should be given at a time: at once, and again whenever workers join. */
  readonly concurrency$: Observable<number>;
  /** A trial's events. The stream errs if the trial fails, and unsubscribing stops the work. */
  run(trial: Trial, wanted?: Wanted): Observable<TrialEvent>;
  /** Releases all that it holds. */
  close(): void | Promise<void>;
}

/** An executor that has been chosen and checked, but holds no thread or connection until it is opened. */
export interface PreparedExecutor {
  /** How many threads of this machine compute. */
  readonly workers: number;
  /** The GPU of this machine, if the trials will use it. */
  readonly gpu?: Gpu;
  /** Starts the executor. It is given the run's folder, if there is one, after that has been claimed. */
  open(folder?: string): Executor;
}
