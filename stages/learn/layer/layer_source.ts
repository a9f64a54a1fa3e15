import { z } from "zod";
import { checked } from "../../../datasets/base/checked.ts";
import { InputError } from "../../../datasets/base/input_error.ts";
import { arePatterns, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { seededRandom } from "../../../datasets/patterns/random.ts";
import type { Bins } from "../../kernel/general/bins.ts";
import type { Inputs } from "../../kernel/general/products.ts";
import type { AfterStep } from "../../kernel/kernel.ts";
import { allFinite } from "../../math/numerics/vectors.ts";
import type { Matrix } from "../../networks/memory.ts";
import { PARAMETERS } from "../../trial/parameters.ts";
import { warnOfUnknown } from "../../trial/warn.ts";
import { firstWeight } from "../ascent/ascend_layer.ts";

/** Samples with a row each: of real numbers, or of −1 and +1, which are multiplied faster. */
export type Samples = Matrix | Patterns;

/** One source of a layer's neurons. Each neuron has weights of its own for it, whose sum of the inputs is its field. */
export interface LayerSource {
  /** Its samples, or `"lateral"` for the outputs that the layer's other neurons draw in a first pass without it. */
  readonly inputs: Samples | "lateral";
  /** Whether input i is neuron i's own state, as in a Hopfield network. The neuron then has no weight from it. */
  readonly recurrent?: boolean;
  /** Gives neuron i input i alone, at this weight, which is not learnt. That is how a memory gets its target. */
  readonly fixedWeight?: number;
  /** Whether each neuron learns a bias in this field. */
  readonly bias?: boolean;
  /** The number of its hard bins. By default the `bins` of what the stage is given, or else 60. */
  readonly bins?: number;
  /** The range of its bins. By default, each neuron's own in each step: from minus to plus its largest |field|. */
  readonly range?: readonly [low: number, high: number];
  /** A row for each neuron, which ends in any bias. By default, small random numbers. */
  readonly firstWeights?: ArrayLike<number>;
  /** Changes those rows in place after each step. */
  readonly afterStep?: AfterStep;
}

/** A checked source, with the weights that it has reached. */
export interface WiredSource extends Pick<LayerSource, "afterStep"> {
  readonly name: string;
  /** A lateral source has none. */
  readonly inputs?: Inputs;
  /** The inputs of a sample, without that of the bias. */
  readonly columns: number;
  readonly hasBias: boolean;
  readonly isRecurrent: boolean;
  readonly isOneToOne: boolean;
  readonly bins: Bins;
  readonly weights: Float64Array;
}

const SOURCE_KEYS: readonly (keyof LayerSource)[] = [
  "inputs",
  "recurrent",
  "fixedWeight",
  "bias",
  "bins",
  "range",
  "firstWeights",
  "afterStep",
];

const RANGE = z.tuple([z.number(), z.number()]).refine(([low, high]) => low < high).optional();

function refuse(name: string, fault: string): never {
  throw new InputError(`Cannot use the source ${name}: ${fault}`);
}

/** A user's samples for the source of this name, checked and as the products read them. */
export function inputsFrom(name: string, samples: Samples): Inputs {
  const { rows, columns, count = rows, neurons = columns, values }: Partial<Matrix> & Partial<Patterns> = Object(
    samples,
  );
  if (!Number.isInteger(count) || !Number.isInteger(neurons) || !count || !neurons || !values) {
    return refuse(
      name,
      "its inputs must be patterns, or a matrix { rows, columns, values } with a row for each sample",
    );
  }
  const numbers: ArrayLike<number> = values;
  if (numbers.length !== count * neurons) refuse(name, `its ${numbers.length} values are not ${count} × ${neurons}`);
  if (rows === undefined) {
    const patterns = { neurons, count, values: numbers instanceof Int8Array ? numbers : new Int8Array(numbers) };
    return arePatterns({ ...patterns, values }, neurons, count)
      ? patterns
      : refuse(name, "patterns hold only -1 and 1");
  }
  const floats = numbers instanceof Float32Array ? numbers : new Float32Array(numbers);
  if (allFinite(floats)) return { neurons, count, values: floats };
  const k = floats.findIndex((value) => !Number.isFinite(value));
  return refuse(name, `row ${Math.floor(k / neurons)}, column ${k % neurons}, counted from 0, is ${numbers[k]}`);
}

/** Checks a source of a layer of so many neurons, and gives it its first weights. `bins` is the default number. */
export function wired(
  name: string,
  source: LayerSource,
  { neurons, seed, bins }: Record<"neurons" | "seed" | "bins", number>,
): WiredSource {
  const { inputs: given, fixedWeight, firstWeights, afterStep, range, recurrent, bias: hasBias = false } = Object(
    source,
  );
  const inputs = given === "lateral" ? undefined : inputsFrom(name, given), columns = inputs?.neurons ?? neurons;
  warnOfUnknown(`the source ${name}`, source, SOURCE_KEYS);
  const isOneToOne = fixedWeight !== undefined, isRecurrent = !inputs || !!recurrent;
  if ((isOneToOne || isRecurrent) && columns !== neurons) {
    refuse(name, `it has ${columns} inputs, and needs one for each of the ${neurons} neurons`);
  }
  if (isOneToOne && (!Number.isFinite(fixedWeight) || isRecurrent || hasBias || firstWeights || afterStep || range)) {
    refuse(name, "fixedWeight takes a number, and goes with nothing but inputs and bins");
  }
  if (!RANGE.safeParse(range).success) refuse(name, "its range must be two numbers, the lower first");

  const width = isOneToOne ? 1 : columns + Number(hasBias), random = seededRandom("layer", name, seed, neurons);
  if (firstWeights && (firstWeights.length !== neurons * width || !allFinite(firstWeights))) {
    refuse(name, `its first weights are not ${neurons} × ${width} finite numbers`);
  }
  const weights = Float64Array.from(
    { length: neurons * width },
    (_, k) => fixedWeight ?? firstWeights?.[k] ?? firstWeight(width, random),
  );
  for (let i = 0; isRecurrent && i < neurons; i++) weights[i * width + i] = 0;
  const count = checked(`bins of ${name}`, PARAMETERS.bins, source.bins ?? bins);
  return { name, inputs, columns, hasBias, isRecurrent, isOneToOne, bins: { count, range }, weights, afterStep };
}
