import { dampingFloats } from "./damping_floats.ts";
import { type Part, sizeOf } from "./kernel.ts";
import { beforeNextLayout, floatsAt, loadObjective, padded, storeFloats } from "./wasm_memory.ts";
import * as wasm from "./kernel.wasm";

/** A stretch of the network's state, and its place in the kernel. */
interface Stretch {
  readonly outside: Float32Array;
  readonly inside: Float32Array;
}

function stretchesOf({ objective, state, blocks: [from, to] }: Part): Stretch[] {
  const { neurons, inputs } = sizeOf(objective), side = padded(inputs), rows = 4 * (to - from);
  return [wasm.weightsAt(), wasm.meanAt(), wasm.varianceAt()].flatMap((address, k) => {
    const own = floatsAt(address, rows * side + rows);
    return [
      { outside: state[k].subarray(4 * from * side, 4 * to * side), inside: own.subarray(0, -rows) },
      { outside: state[k].subarray(padded(neurons) * side).subarray(4 * from, 4 * to), inside: own.subarray(-rows) },
    ];
  });
}

function loadTraining({ objective, training }: Part): void {
  const { optimizer, betas, damped = [] } = training;
  wasm.setOptimizer(Number(optimizer === "adam"), ...betas, Number(damped.length > 0 || !!training.paces));
  const { directions, paces } = dampingFloats(training, sizeOf(objective).inputs);
  storeFloats(wasm.directionsAt(), directions);
  storeFloats(wasm.pacesAt(), paces);
}

/**
 * Moves a part's weights and Adam's moments into this thread's kernel, and out again. A user's schedule or change runs
 * between the epochs, and may use the kernel itself, as recall does. The part is then unloaded, and must be loaded
 * again.
 */
export class LoadedPart {
  readonly #part: Part;
  #stretches?: Stretch[];

  constructor(part: Part) {
    this.#part = part;
  }

  /** Copies the part into the kernel unless it is there, and gives a view of its neurons' w_T. */
  load(): Float32Array {
    if (!this.#stretches) {
      loadObjective(this.#part.objective, this.#part.precision, this.#part.blocks);
      loadTraining(this.#part);
      this.#stretches = stretchesOf(this.#part);
      for (const { outside, inside } of this.#stretches) inside.set(outside);
      beforeNextLayout(() => this.unload());
    }
    return this.#stretches[1].inside;
  }

  /** Copies what has been learnt back into the part's state, and frees the kernel. */
  unload(): void {
    beforeNextLayout(undefined);
    for (const { outside, inside } of this.#stretches ?? []) outside.set(inside);
    this.#stretches = undefined;
  }
}
