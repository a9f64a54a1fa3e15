import type { Patterns } from "../../datasets/patterns/patterns.ts";
import type { Random } from "../../datasets/patterns/random.ts";
import type { None, Schemas, Values } from "./declared.ts";
import type { Trial } from "./trial.ts";

/** A source of patterns of your own. */
export interface PatternGenerator<P extends Schemas = None> {
  /** What the `dataset` column says. */
  readonly name: string;
  /** `count` patterns of `trial.neurons` elements. `random` is the same for trials that differ only in their rule. */
  generate(trial: Trial & Values<P>, count: number, random: Random): Patterns;
}
