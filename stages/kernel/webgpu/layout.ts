// Where everything lives on the GPU. Neighbouring threads take neighbouring neurons, so in a matrix the neuron runs
// fastest. A row of one has a *lane* for each neuron, padded with zeros to whole *blocks* of four.
//
//   weights     [input][lane]     then a row of w_T       fields      [pattern][lane]    r, and later ∂G/∂r
//   mean        as weights                                samples     [neuron][pattern]  see shaders/histogram.ts
//   variance    as weights                                joint       [neuron][bin]      P(b, t, y), and later ∂G/∂P
//   gradient    as weights, and later the step            extremes    [chunk][neuron]    the lowest and highest r
//   directions  [input]           of damping              placements  [neuron]           see shaders/binning.ts
//   paces       [input]                                   overlaps    [chunk][neuron]    with the damped directions
//
//   byPattern   [tile of patterns][input]    the cues     targets     [tile of patterns][neuron]
//   byInput     [tile of inputs][pattern]    the cues     flips       the flipped elements of a batch of epochs
//
// A *tile* is 16 values of ±1, as the low bits of a word. A *chunk* is the 64 rows that one thread sums or searches.

import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import { type Estimator, MOST_DAMPED, type sizeOf, type Weights } from "../kernel.ts";

/** The rows of a tile and of a chunk. */
export const TILE = 16, CHUNK = 64;

/** The most epochs that are handed to the GPU at once. */
export const MOST_EPOCHS = 64;

/** The sizes of a problem. Its patterns are not needed to tell whether it fits. */
export type ProblemSize = ReturnType<typeof sizeOf> & Pick<Estimator, "bins">;

/** The names of the lengths that steps and buffers run over. `rows` counts the inputs and the row of w_T. */
export const EXTENTS = [
  "one",
  "neurons",
  "blocks",
  "lanes",
  "inputs",
  "rows",
  "count",
  "bins",
  "patternTiles",
  "inputTiles",
  "patternChunks",
  "inputChunks",
] as const;
export type Extents = Record<typeof EXTENTS[number], number>;

/** The lengths that a problem's steps and buffers run over. */
export function extentsOf({ neurons, inputs, count, bins }: ProblemSize): Extents {
  const blocks = Math.ceil(neurons / 4);
  const [patternTiles, inputTiles] = [count, inputs].map((length) => Math.ceil(length / TILE));
  const [patternChunks, inputChunks] = [count, inputs].map((length) => Math.ceil(length / CHUNK));
  const parts = { patternTiles, inputTiles, patternChunks, inputChunks };
  return { one: 1, neurons, blocks, lanes: 4 * blocks, inputs, rows: inputs + 1, count, bins, ...parts };
}

/** Each buffer's two extents, and the words of four bytes that it has for each pair of them. */
const BUFFERS = {
  weights: ["rows", "lanes", 1],
  mean: ["rows", "lanes", 1],
  variance: ["rows", "lanes", 1],
  gradient: ["rows", "lanes", 1],
  directions: ["one", "inputs", MOST_DAMPED],
  paces: ["one", "inputs", 1],
  fields: ["count", "lanes", 1],
  samples: ["neurons", "count", 4],
  joint: ["neurons", "bins", 4],
  extremes: ["patternChunks", "neurons", 2],
  placements: ["one", "neurons", 4],
  overlaps: ["inputChunks", "neurons", MOST_DAMPED],
  byPattern: ["patternTiles", "inputs", 1],
  byInput: ["inputTiles", "count", 1],
  targets: ["patternTiles", "neurons", 1],
  flips: ["count", "inputs", 1],
} as const;
export type BufferName = keyof typeof BUFFERS;

/** The bytes of each buffer, by its name. */
export function bufferSizes(size: ProblemSize): Map<string, number> {
  const extents = extentsOf(size);
  return new Map(Object.entries(BUFFERS).map(([name, [a, b, words]]) => [name, 4 * words * extents[a] * extents[b]]));
}

/** Patterns as [tile of patterns][element]. */
export function tilesOfPatterns({ neurons, count, values }: Patterns): Uint32Array<ArrayBuffer> {
  const words = new Uint32Array(Math.ceil(count / TILE) * neurons);
  for (let p = 0; p < count; p++) {
    const row = Math.floor(p / TILE) * neurons;
    for (let j = 0; j < neurons; j++) words[row + j] |= Number(values[p * neurons + j] > 0) << p % TILE;
  }
  return words;
}

/** Patterns as [tile of elements][pattern]. */
export function tilesOfElements({ neurons, count, values }: Patterns): Uint32Array<ArrayBuffer> {
  const words = new Uint32Array(Math.ceil(neurons / TILE) * count);
  for (let p = 0; p < count; p++) {
    for (let j = 0; j < neurons; j++) {
      words[Math.floor(j / TILE) * count + p] |= Number(values[p * neurons + j] > 0) << j % TILE;
    }
  }
  return words;
}

/** Weights in the GPU's order. */
export function toLanes(
  { recurrent, target }: Weights,
  { neurons, inputs, lanes }: Extents,
): Float32Array<ArrayBuffer> {
  const floats = new Float32Array((inputs + 1) * lanes);
  for (let i = 0; i < neurons; i++) {
    for (let j = 0; j < inputs; j++) floats[j * lanes + i] = recurrent[i * inputs + j];
  }
  floats.set(target, inputs * lanes);
  return floats;
}

/** W and each neuron's w_T, from the GPU's order. */
export function fromLanes(floats: Float32Array, { neurons, inputs, lanes }: Extents): Weights<Float32Array> {
  const recurrent = new Float32Array(neurons * inputs);
  for (let i = 0; i < neurons; i++) {
    for (let j = 0; j < inputs; j++) recurrent[i * inputs + j] = floats[j * lanes + i];
  }
  return { recurrent, target: floats.slice(inputs * lanes, inputs * lanes + neurons) };
}
