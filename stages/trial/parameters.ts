import { z } from "zod";
import { checked } from "../../datasets/base/checked.ts";
import { LIMITS, USUAL_BINS } from "../../datasets/base/limits.ts";
import { ParameterError } from "../../datasets/base/parameter_error.ts";
import { between, oneOf, positive, SHARE, whole, YES_OR_NO } from "../../datasets/base/schemas.ts";
import { SEED } from "../../datasets/patterns/random.ts";
import { BINNINGS, GRADIENTS, OPTIMIZERS } from "../kernel/kernel.ts";
import { KERNEL_NAMES } from "../kernel/kernels.ts";
import { MEASURE, type MeasureName } from "../math/pid/measures.ts";
import { type Cell, isCell } from "./cell.ts";
import type { Schemas } from "./declared.ts";

/**
 * A value for each of the 23 parameters that every trial has, as plain JSON. docs/reference/commands.md says what each
 * means.
 */
export interface Spec {
  readonly rule: string;
  readonly neurons: number;
  readonly load: number;
  readonly seed: number;
  readonly bias: number;
  readonly persistence: number;
  readonly pattern_persistence: number;
  readonly pin_constant: boolean;
  readonly epochs: number;
  readonly stop_when_stored: boolean;
  readonly optimizer: "adam" | "sgd";
  readonly learning_rate: number;
  readonly target_weight: number;
  readonly train_target_weight: boolean;
  readonly train_flips: number;
  readonly binning: "soft" | "soft-relative" | "hard";
  readonly bins: number;
  readonly gradient: "published" | "exact";
  readonly kernel: "wasm" | "float64" | "int16" | "webgpu";
  readonly flips: number;
  readonly update: "synchronous" | "sequential" | "stochastic" | "random";
  readonly measure: MeasureName;
  readonly samples: number;
}

/** The name of one of the 23 parameters that every trial has. */
export type CommonParameter = keyof Spec;

/** Every parameter of a trial, in the order of the columns. The defaults are the paper's. */
export const PARAMETERS: { readonly [Name in CommonParameter]: z.ZodDefault<z.ZodType<Spec[Name]>> } = {
  rule: z.string({ error: "it takes the name of a rule" }).min(1).default("redundancy").describe("the learning rule"),
  neurons: whole(2, LIMITS.neurons).default(100).describe("N, the size of the network"),
  load: positive(1000).default(1).describe("α, the patterns per neuron"),
  seed: SEED.describe("decides the patterns, first weights and flips"),
  bias: SHARE.default(0.5).describe("the probability that an element is +1"),
  persistence: SHARE.default(0.5).describe("the probability that an element equals the one before it"),
  pattern_persistence: SHARE.default(0.5).describe("the same, from one pattern to the next"),
  pin_constant: YES_OR_NO.default(false).describe("hold neurons that never vary by a bias (on for a dataset)"),
  epochs: whole(1, 1_000_000_000).default(5000).describe("the length of training"),
  stop_when_stored: YES_OR_NO.default(false).describe("end training at the first checkpoint that recalls"),
  optimizer: oneOf(OPTIMIZERS).default("adam").describe("how the weights follow the gradient"),
  learning_rate: positive(1000).default(0.05).describe("the optimizer's rate"),
  target_weight: between(-1000, 1000).default(2.3).describe("w_T, the weight of the target input"),
  train_target_weight: YES_OR_NO.default(false).describe("let each neuron learn its own w_T too"),
  train_flips: between(0, 0.5).default(0).describe("the probability of a flip in each epoch's cues"),
  binning: oneOf(BINNINGS).default("soft").describe("how fields are sorted into bins"),
  bins: whole(2, 10_000).default(USUAL_BINS).describe("the number of bins"),
  gradient: oneOf(GRADIENTS).default("published").describe("the authors' gradient, or the full one"),
  kernel: oneOf(KERNEL_NAMES).default("wasm").describe("what computes an epoch"),
  flips: SHARE.default(0).describe("the share of each cue that is flipped"),
  update: oneOf(["synchronous", "sequential", "stochastic", "random"]).default("synchronous").describe(
    "how recall updates the neurons",
  ),
  measure: MEASURE.describe("the PID measure of the reported atoms"),
  samples: whole(0, 100_000_000).default(0).describe("the most patterns to estimate them from; 0 for all"),
};

/** Whether every trial has a parameter of this name. */
export function isParameter(name: string): name is CommonParameter {
  return Object.hasOwn(PARAMETERS, name);
}

/** The names of the 23 parameters, in the order of their columns. */
export const PARAMETER_NAMES: readonly CommonParameter[] = Object.keys(PARAMETERS).filter(isParameter);

/** The common parameters that concern nothing but training, and so have no effect unless the rule reads them. */
export const TRAINING_PARAMETERS: readonly CommonParameter[] = [
  "epochs",
  "stop_when_stored",
  "optimizer",
  "learning_rate",
  "target_weight",
  "train_target_weight",
  "train_flips",
  "binning",
  "bins",
  "gradient",
  "kernel",
];

/** The value that a parameter has if it is not given. One of hopflow's further parameters is then off. */
export const defaultOf = (schema: Schemas[string]): Cell | undefined => schema.safeParse(undefined).data;

/** A parameter's value or its default, if the schema accepts it and a table can hold it. An optional one may have none. */
export function checkedParameter(name: string, schema: Schemas[string], given: unknown): Cell | undefined {
  const value = checked(name, schema, given);
  const refusal = (reason: string): ParameterError => new ParameterError(name, given ?? "without a value", reason);
  if (value === undefined) return undefined;
  if (!isCell(value) || typeof value === "number" && !Number.isFinite(value)) {
    throw refusal("a parameter is a finite number, a text, or true or false");
  }
  // A value is checked anew wherever it arrives, as in a worker or from a run's record.
  if (value !== given && schema.safeParse(value).data !== value) {
    throw refusal(`its schema must accept its own result ${value} unchanged`);
  }
  return Object.is(value, -0) ? 0 : value;
}

/** The default of each of the 23 parameters. */
export const DEFAULT_SPEC: Spec = z.object(PARAMETERS).parse({});

/** The common parameters that may have no effect in a trial: those of training, and those of its atoms. */
export const IGNORABLE_PARAMETERS: readonly CommonParameter[] = [...TRAINING_PARAMETERS, "measure", "samples"];
