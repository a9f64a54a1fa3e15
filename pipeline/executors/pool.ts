import { Observable, of } from "rxjs";
import type { Dataset } from "../../datasets/patterns/dataset.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { moduleId } from "../plan/pipeline_id.ts";
import type { Wanted } from "../plan/wanted.ts";
import type { Executor, TrialEvent } from "./executor.ts";
import type { Request, WorkerMessage } from "./worker.ts";

/** A Web Worker of a pool. */
interface Member {
  readonly worker: Worker;
  /** The dataset that it was last sent. */
  dataset?: Dataset;
}

/** The number of trials under way in all pools of this thread. They share the machine's cores. */
const underWay = new Int32Array(new SharedArrayBuffer(4));

/** The idle workers that closed pools have left, once `keepWorkers` has been called. */
let spares: Member[] | undefined;

/**
 * From now on a pool leaves its idle workers to the next, which saves each run a third of a second. They keep the
 * process alive, so this is for a program that ends by `Deno.exit`.
 */
export function keepWorkers(): void {
  spares ??= [];
}

const newMember = (): Member => ({ worker: new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }) });

/** Runs trials in Web Workers, each of which imports the pipeline's module. Workers start as they are needed. */
export class WorkerPool implements Executor {
  readonly concurrency$: Observable<number>;
  readonly #members = new Set<Member>();
  readonly #idle = new Set<Member>();

  constructor(readonly pipeline: string, readonly size: number, readonly id: string = moduleId(pipeline)) {
    this.concurrency$ = of(size);
  }

  run({ dataset, onEpoch: _, ...spec }: Trial, wanted?: Wanted): Observable<TrialEvent> {
    return new Observable((subscriber) => {
      const member = this.#take();
      let answered = false;
      member.worker.onmessage = ({ data: reply }: MessageEvent<WorkerMessage>) => {
        if (reply.type !== "done" && reply.type !== "failed" && reply.type !== "died") return subscriber.next(reply);
        answered = true;
        if (reply.type === "died") this.#dismiss(member);
        else if (this.#members.has(member)) this.#idle.add(member);
        if (reply.type === "done") subscriber.complete();
        else subscriber.error(Object.assign(new Error(reply.message), { stack: reply.stack }));
      };
      member.worker.onerror = (event) => {
        // Left to its default, a worker's uncaught error would end this thread too.
        event.preventDefault();
        this.#dismiss(member);
        subscriber.error(new Error(event.message));
      };
      const request: Request = {
        pipeline: this.pipeline,
        id: this.id,
        spec,

        wanted,
        cores: this.size,
        underWay,
        dataset: dataset === member.dataset ? "same" : dataset,
      };
      member.worker.postMessage(request);
      member.dataset = dataset;
      Atomics.add(underWay, 0, 1);
      return () => {
        Atomics.sub(underWay, 0, 1);
        if (!answered) this.#dismiss(member);
      };
    });
  }

  close(): void {
    for (const member of this.#members) {
      if (spares && this.#idle.delete(member)) spares.push(member);
      else this.#dismiss(member);
    }
    this.#members.clear();
  }

  #take(): Member {
    const [member = spares?.pop() ?? newMember()] = this.#idle;
    this.#idle.delete(member);
    this.#members.add(member);
    return member;
  }

  #dismiss(member: Member): void {
    member.worker.terminate();
    this.#members.delete(member);
    this.#idle.delete(member);
  }
}
