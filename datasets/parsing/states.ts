import { numberIn } from "../sheets/number_in.ts";
import type { Value } from "../sheets/sheet.ts";
import type { Expectation } from "../guesses/labels.ts";

/** The ways to write the two states of a neuron: off, then on. */
export const ENCODINGS = ["-1/1", "0/1", "false/true"] as const;

/** One of them. */
export type Encoding = typeof ENCODINGS[number];

const USUAL = "-1/1, 0/1 or false/true";
const WHITE = 255;

/** Turns the cells of one file into −1 and +1, or 0 where a cue does not know, and learns its encoding as it goes. */
export class States {
  #off?: number;
  #areWords = false;
  #known = 0;
  #on = 0;

  constructor(readonly expected: Expectation & { readonly hasBrightness: boolean }) {}

  /** A cell's state, or why it has none. */
  of(cell: Value): number | string {
    const value = numberIn(cell), { threshold, neurons, hasBrightness } = this.expected;
    if (value === undefined) return `values must be ${USUAL}, or other numbers with a --threshold`;
    if (Number.isNaN(value)) return neurons === undefined ? "only a cue may leave an element unknown" : 0;
    if (this.#known++ === 0) this.#areWords = /^[tf]/i.test(String(cell));
    if (threshold === undefined ? value === (hasBrightness ? WHITE : 1) : value > threshold) {
      this.#on++;
      return 1;
    }
    if (threshold !== undefined) return -1;
    if (hasBrightness && value !== 0) return "all but black and white need a --threshold, such as 127";
    if (value !== 0 && value !== -1) return `values other than ${USUAL} need a --threshold`;
    this.#off ??= value;
    return value === this.#off ? -1 : `the values before use ${this.#off}, and a mixture needs a --threshold`;
  }

  /** Undefined if nothing but 1 was seen. */
  get encoding(): Encoding | undefined {
    if (this.#areWords) return "false/true";
    if (this.#off === 0 || this.expected.hasBrightness || this.expected.threshold !== undefined) return "0/1";
    return this.#off === undefined ? undefined : "-1/1";
  }

  /** A sentence if the threshold parted nothing. */
  get notes(): string[] {
    const { threshold } = this.expected;
    if (threshold === undefined || this.#on > 0 && this.#on < this.#known) return [];
    return [`${this.#on > 0 ? "Every" : "No"} value is above the threshold of ${threshold}`];
  }
}
