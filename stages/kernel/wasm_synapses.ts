import type { Patterns } from "../../datasets/patterns/patterns.ts";
import { beforeNextLayout, floatsAt, PANELS, reserve } from "./wasm_memory.ts";
import * as wasm from "./kernel.wasm";

const PANEL = PANELS.float32;

/** How many patterns can be presented at once, which takes no longer than one. */
export const PLACES = 4;

/** Where neuron i's first weight lies in the kernel. The others follow a panel apart. */
const rowAt = (i: number, neurons: number): number => (i - i % PANEL) * neurons + i % PANEL;

/** Views of the kernel's memory, and the address of the patterns there. */
interface KernelViews {
  readonly weights: Float32Array;
  /** A neuron's field on the way out, or its gain on the way in. */
  readonly numbers: Float32Array;
  readonly patterns: number;
}

/**
 * A W that starts at 0 and learns these patterns one at a time. It is kept in this thread's kernel, is unloaded when
 * anything else needs the kernel, and loads itself again.
 */
export class Synapses {
  readonly #patterns: Patterns;
  readonly #outside: Float32Array;
  readonly #fields: Float32Array;
  #presented: readonly number[] = [];
  #hasSteps = false;
  #views?: KernelViews;

  constructor(patterns: Patterns) {
    this.#patterns = patterns;
    this.#outside = new Float32Array(patterns.neurons * patterns.neurons);
    this.#fields = new Float32Array(patterns.neurons);
  }

  /** Gives each of up to `PLACES` patterns a place. Go through the places in their order, and learn each at most once. */
  present(patterns: readonly number[]): void {
    this.#presented = patterns;
    if (this.#views) this.#sumFields(this.#views);
  }

  /** Each neuron's field for the pattern in a place. The next call overwrites them. */
  fields(place: number): Float32Array {
    const { numbers } = this.#load();
    wasm.giveFields(place, numbers.byteOffset);
    this.#fields.set(numbers);
    return this.#fields;
  }

  /** Adds gain_i ξ_i ξ_j to each weight, for the pattern in a place. */
  learn(place: number, gains: Float32Array): void {
    const { numbers } = this.#load();
    numbers.set(gains);
    wasm.noteStep(place, numbers.byteOffset);
    this.#hasSteps = true;
  }

  /** Frees the kernel, and gives W as a network holds it. The caller may change W in place until the next step. */
  unload(): Float32Array {
    if (this.#views) {
      beforeNextLayout(undefined);
      this.#takeSteps();
      const { weights } = this.#views, { neurons } = this.#patterns, outside = this.#outside;
      for (let i = 0; i < neurons; i++) {
        for (let j = 0, at = rowAt(i, neurons); j < neurons; j++, at += PANEL) outside[i * neurons + j] = weights[at];
      }
    }
    this.#views = undefined;
    return this.#outside;
  }

  #takeSteps(): void {
    if (this.#hasSteps) wasm.takeSteps();
    this.#hasSteps = false;
  }

  #sumFields({ patterns }: KernelViews): void {
    this.#takeSteps();
    // What lay in a spare place would change the order of the sums.
    for (let place = 0; place < PLACES; place++) {
      wasm.presentPattern(place, patterns + (this.#presented[place] ?? 0) * this.#patterns.neurons);
    }
    wasm.sumFields();
  }

  #load(): KernelViews {
    if (this.#views) return this.#views;
    const { neurons, values } = this.#patterns, outside = this.#outside, rows = PANEL * Math.ceil(neurons / PANEL);
    const sizes = [values.length, 4 * rows * neurons, ...Array(3).fill(4 * rows * PLACES), 4 * rows, 4 * rows];
    const [patterns, first, signs, fields, steps, codes, numbers] = reserve(...sizes);
    new Int8Array(wasm.memory.buffer, patterns).fill(0, 0, numbers + 4 * rows - patterns).set(values);
    wasm.placeSynapses(neurons, first, signs, fields, steps, codes);
    const weights = floatsAt(first, rows * neurons), views = { weights, numbers: floatsAt(numbers, neurons), patterns };
    for (let i = 0; i < neurons; i++) {
      for (let j = 0, at = rowAt(i, neurons); j < neurons; j++, at += PANEL) weights[at] = outside[i * neurons + j];
    }
    this.#sumFields(views);
    beforeNextLayout(() => this.unload());
    return this.#views = views;
  }
}
