// The inside of a pool's worker: it answers each request with the trial's events, then "done" or "failed".

import { concatMap, defer } from "rxjs";
import type { Dataset } from "../../datasets/dataset.ts";
import { causeOf } from "../../datasets/input_error.ts";
import type { Spec } from "../../stages/parameters.ts";
import type { TrialEvent, Wanted } from "./executor.ts";
import { inlineExecutor } from "./inline.ts";

/** A trial for a worker. */
export interface Request {
  /** The URL of the pipeline's module. */
  readonly pipeline: string;
  readonly spec: Spec;
  /** `"same"` spares sending the dataset of the request before again. */
  readonly dataset?: Dataset | "same";
  readonly wanted?: Wanted;
}

/** A worker's answer. */
export type Reply =
  | TrialEvent
  | { readonly type: "done" }
  | { readonly type: "failed"; readonly message: string; readonly stack?: string };

declare const self: { onmessage(event: MessageEvent<Request>): void; postMessage(reply: Reply): void };

let dataset: Dataset | undefined;

self.onmessage = ({ data: request }) => {
  if (request.dataset !== "same") dataset = request.dataset;
  const trial = { ...request.spec, ...dataset && { dataset } };
  defer(() => import(request.pipeline))
    .pipe(concatMap((module) => inlineExecutor(module.default).run(trial, request.wanted)))
    .subscribe({
      next: (event) => self.postMessage(event),
      complete: () => self.postMessage({ type: "done" }),
      error: (error) => self.postMessage({ type: "failed", message: causeOf(error), stack: error?.stack }),
    });
};
