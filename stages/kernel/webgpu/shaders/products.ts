// The two products with the ±1 cues, and the flips of those cues.

import { type BufferName, type Extents, TILE } from "../layout.ts";
import type { Step } from "./step.ts";

/** One line for each row of a tile. Written out, the sums stay in registers. */
const forEachRow = (line: (k: number) => string): string => Array.from({ length: TILE }, (_, k) => line(k)).join("\n");

interface Product {
  readonly out: BufferName;
  readonly factor: BufferName;
  readonly signs: BufferName;
  readonly rows: keyof Extents;
  readonly tiles: keyof Extents;
  readonly terms: keyof Extents;
}

/** out[row][lane] = Σ_term ±factor[term][lane]. A thread takes a tile of rows for a block, and so adds 64 times per load. */
function product({ out, factor, signs, rows, tiles, terms }: Product): Step {
  return {
    over: [tiles, "blocks"],
    reads: { [factor]: "vec4f", [signs]: "u32" },
    writes: { [out]: "vec4f" },
    code: `
fn put(row: u32, block: u32, sum: vec4f) {
  if (row < problem.${rows}) { ${out}[row * problem.blocks + block] = sum; }
}

fn visit(tile: u32, block: u32) {
  ${forEachRow((k) => `var sum${k} = vec4f();`)}
  for (var term = 0u; term < problem.${terms}; term++) {
    let x = ${factor}[term * problem.blocks + block];
    let bits = ${signs}[tile * problem.${terms} + term];
    ${forEachRow((k) => `sum${k} += x * select(-1f, 1f, (bits & ${1 << k}u) != 0u);`)}
  }
  ${forEachRow((k) => `put(tile * ${TILE}u + ${k}u, block, sum${k});`)}
}`,
  };
}

/** r_ip = Σ_j W_ij ξ_j^p. */
export const computeFields: Step = product(
  { out: "fields", factor: "weights", signs: "byPattern", rows: "count", tiles: "patternTiles", terms: "inputs" },
);

/** ∂G/∂W_ij = Σ_p ∂G/∂r_ip · ξ_j^p. */
export const backProject: Step = product(
  { out: "gradient", factor: "fields", signs: "byInput", rows: "inputs", tiles: "inputTiles", terms: "count" },
);

/** Sets to 0 each neuron's gradient or step for its input from itself. */
export const clearDiagonal: Step = {
  over: ["one", "neurons"],
  writes: { gradient: "f32" },
  code: `
fn visit(row: u32, i: u32) { gradient[i * problem.lanes + i] = 0; }`,
};

/** Flips the epoch's elements in the cues, or flips them back. The targets stay. */
export const flipCues: Step = {
  over: ["one", "flips"],
  reads: { flips: "u32" },
  writes: { byPattern: "atomic<u32>", byInput: "atomic<u32>" },
  code: `
fn visit(row: u32, k: u32) {
  let p = flips[epoch.firstFlip + k] / problem.inputs;
  let j = flips[epoch.firstFlip + k] % problem.inputs;
  atomicXor(&byPattern[p / ${TILE}u * problem.inputs + j], 1u << (p % ${TILE}u));
  atomicXor(&byInput[j / ${TILE}u * problem.count + p], 1u << (j % ${TILE}u));
}`,
};
