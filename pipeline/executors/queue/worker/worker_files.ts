import type { Dataset } from "../../../../datasets/patterns/dataset.ts";
import { type Gpu, openGpu } from "../../../../stages/kernel/webgpu/gpu.ts";
import { GpuError } from "../../../../stages/kernel/webgpu/connection.ts";
import { arithmeticText, OWN_ARITHMETIC } from "../../../plan/arithmetic.ts";
import { moduleId } from "../../../plan/pipeline_id.ts";
import type { Needs } from "../messages.ts";
import { currentVersion, formOf } from "../needs.ts";

/** What a worker has of its own for one run. */
export interface RunFiles {
  readonly pipeline: { readonly url: string; readonly id: string };
  readonly datasets: readonly Dataset[];
  /** The worker's GPU, if the run needs one. */
  readonly gpu?: Gpu;
}

function ownGpu(): Gpu {
  try {
    return openGpu().gpu;
  } catch (error) {
    throw error instanceof GpuError ? new Error(`the run has the kernel webgpu, and ${error.fault}`) : error;
  }
}

/** All that a worker will run. It is fixed at the start: an offer can choose from it, and add nothing. */
export class WorkerFiles {
  readonly #version = currentVersion();
  readonly #urls: ReadonlyMap<string, string>;

  /** `pipelines` are the URLs of modules. */
  constructor(pipelines: readonly string[], readonly datasets: readonly Dataset[]) {
    this.#urls = new Map(pipelines.map((url) => [moduleId(url), url]));
  }

  /** The files for a run, or else it throws why the worker declines. `needs` is missing if it could not be read. */
  forRun(version: string, needs?: Needs): RunFiles {
    if (version !== this.#version) throw new Error(`it has hopflow ${this.#version}, and the run has ${version}`);
    if (!needs) throw new Error("it cannot read the run's offer");
    if (needs.arithmetic.fingerprint !== OWN_ARITHMETIC.fingerprint) {
      const [own, needed] = [OWN_ARITHMETIC, needs.arithmetic].map(arithmeticText);
      throw new Error(`it has ${own}, whose last bits differ from those of the run's ${needed}`);
    }
    const { id, name } = needs.pipeline, url = this.#urls.get(id);
    if (!url) throw new Error(`it was given no --pipeline that equals the run's ${name} (${id})`);
    // Each run's threads load the code afresh.
    if (currentVersion() !== version || moduleId(url) !== id) {
      throw new Error("its code was changed since it started; start it again");
    }
    const datasets = needs.datasets.map((needed) => this.#dataset(needed));
    return { pipeline: { url, id }, datasets, gpu: needs.needsGpu ? ownGpu() : undefined };
  }

  #dataset({ id, form, name }: Needs["datasets"][number]): Dataset {
    const alike = this.datasets.filter((dataset) => dataset.id === id);
    const dataset = alike.find((dataset) => formOf(dataset) === form);
    if (dataset) return dataset;
    throw new Error(
      alike.length > 0
        ? `its --patterns have other labels or names, or another encoding or threshold, than the run's ${name}`
        : `it was given no --patterns that equal the run's ${name} (${id})`,
    );
  }
}
