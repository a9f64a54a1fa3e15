// The inside of a pool's worker: it answers each request with the trial's events, then "done", "failed" or "died".

import { concatMap, defer } from "rxjs";
import { causeOf } from "../../datasets/base/input_error.ts";
import type { Dataset } from "../../datasets/patterns/dataset.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { warning$ } from "../../stages/trial/warn.ts";
import type { Pipeline } from "../plan/pipeline.ts";
import { moduleId } from "../plan/pipeline_id.ts";
import type { Wanted } from "../plan/wanted.ts";
import type { TrialEvent } from "./executor.ts";
import { inlineExecutor } from "./inline.ts";

/** The message that asks a Web Worker to run one trial. */
export interface Request {
  /** The URL of the pipeline's module. */
  readonly pipeline: string;
  /** The `moduleId` that it had when the run began. */
  readonly id: string;
  /** The trial without its dataset. */
  readonly spec: Omit<Trial, "dataset" | "onEpoch">;
  /** `"same"` spares sending the dataset of the request before again. */
  readonly dataset?: Dataset | "same";
  readonly wanted?: Wanted;
  /** The trials under way share these cores evenly. Their number is in shared memory, and changes as they end. */
  readonly cores: number;
  readonly underWay: Int32Array;
}

/** What a Web Worker sends back: each event of its trial, and then how the trial ended. */
export type WorkerMessage =
  | TrialEvent
  | { readonly type: "done" }
  | ({ readonly type: "failed" } | { readonly type: "died" }) & { readonly message: string; readonly stack?: string };

declare const self: {
  onmessage(event: MessageEvent<Request>): void;
  postMessage(reply: WorkerMessage): void;
  close(): void;
};

function report(type: "failed" | "died", error: unknown): void {
  self.postMessage({ type, message: causeOf(error), stack: error instanceof Error ? error.stack : undefined });
}

// Left to Deno, an uncaught error would print its stack, and a worker that ends itself would tell nobody.
function die(event: Event, error: unknown): void {
  event.preventDefault();
  report("died", error);
}
addEventListener("error", (event) => die(event, event.error));
addEventListener("unhandledrejection", (event) => die(event, event.reason));
addEventListener("unload", () => report("died", "Its worker was ended by a call of exit()"));
self.close = () => report("died", "Its worker was ended by a call of close()");

/** The pipelines that this worker has imported, by their URLs. Each stays as it was at its first trial. */
const modules = new Map<string, Promise<{ readonly id: string; readonly pipeline: Pipeline }>>();

async function load({ pipeline: url, id }: Request): Promise<Pipeline> {
  const loading = modules.get(url) ?? import(url).then((module) => ({ id: moduleId(url), pipeline: module.default }));
  modules.set(url, loading);
  const loaded = await loading;
  if (loaded.id !== id) throw new Error("The pipeline's module was changed during the run");
  return loaded.pipeline;
}

// What a module warns of as it loads has been said by the thread that started the run.
warning$.subscribe();

let dataset: Dataset | undefined;

self.onmessage = ({ data: request }) => {
  if (request.dataset !== "same") dataset = request.dataset;
  const trial = { ...request.spec, ...dataset && { dataset } };
  const cores = (): number => Math.max(1, Math.floor(request.cores / Math.max(1, Atomics.load(request.underWay, 0))));
  defer(() => load(request))
    .pipe(concatMap((pipeline) => inlineExecutor(pipeline, cores).run(trial, request.wanted)))
    .subscribe({
      next: (event) => self.postMessage(event),
      complete: () => self.postMessage({ type: "done" }),
      error: (error) => report("failed", error),
    });
};
