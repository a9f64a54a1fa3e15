// The two products with the ±1 cues: out[neuron][row] = Σ_term ±factor[neuron][term].
//
// As in WebAssembly, they look up signed sums. A team takes the terms of its panel of neurons in rounds. It first fills
// a table for each neuron and *group* of six terms, and then each member looks up the sums of a few rows. A table has
// only the 32 sums whose last sign is +, since the others are their negatives. With one entry for each of a GPU's 32
// banks of memory, no look-up waits for another.

import { BAND, type BufferName, type Extents, PANEL, WORD } from "../layout.ts";
import { MEMBERS, type Step } from "./step.ts";

const GROUP = 6, ENTRIES = 2 ** (GROUP - 1), GROUPS_IN_WORD = WORD / GROUP;

/** The words of signs in a round. Their tables fill the 16 KiB that every GPU gives a team. */
const ROUND = 3, TABLES = ROUND * GROUPS_IN_WORD * PANEL;

/** The rows of one member. */
const ROWS = BAND / MEMBERS;

/** So many lines of WGSL. Written out, they keep their numbers in registers. */
const lines = (length: number, line: (k: number) => string): string =>
  Array.from({ length }, (_, k) => line(k)).join("\n");

const forEachSum = (line: (n: number, row: number) => string): string =>
  lines(ROWS, (row) => lines(PANEL, (n) => line(n, row)));

/** An entry of a table, such as `x5 + x0 - x1 - x2 + x3 + x4`. Its bits are the signs. */
const signedSum = (entry: number): string =>
  `x${GROUP - 1} ${lines(GROUP - 1, (k) => `${entry >> k & 1 ? "+" : "-"} x${k}`)}`;

/** The WGSL that adds a word's group with this number to each of a member's sums. */
const addGroup = (k: number): string =>
  `{
  let group = word * ${GROUPS_IN_WORD}u + ${k}u;
  ${lines(ROWS, (row) => `let at${row} = lookUp(bits${row} >> ${GROUP * k}u);`)}
  ${forEachSum((n, row) => `sum${n}_${row} += at${row}.sign * tables[group][${n}][at${row}.entry];`)}
}`;

interface Product {
  readonly out: BufferName;
  readonly factor: BufferName;
  readonly signs: BufferName;
  readonly rows: keyof Extents;
  readonly bands: keyof Extents;
  readonly terms: keyof Extents;
  readonly words: keyof Extents;
  /** WGSL for whether neuron `i`'s sum for `row` is to be 0. */
  readonly isLeftOut: string;
}

function product({ out, factor, signs, rows, bands, terms, words, isLeftOut }: Product): Step {
  return {
    over: ["panels", bands],
    reads: { [factor]: "f32", [signs]: "u32" },
    writes: { [out]: "f32" },
    code: `
// A spare entry moves each table on by one bank, so that they can be filled side by side.
var<workgroup> tables: array<array<array<f32, ${ENTRIES + 1}>, ${PANEL}>, ${ROUND * GROUPS_IN_WORD}>;

fn termOf(i: u32, term: u32) -> f32 {
  return select(0, ${factor}[i * problem.${terms} + min(term, problem.${terms} - 1)], term < problem.${terms});
}

fn signsOf(word: u32, row: u32) -> u32 { return ${signs}[word * problem.${rows} + min(row, problem.${rows} - 1)]; }

fn fillTable(panel: u32, firstWord: u32, group: u32, n: u32) {
  let i = min(panel * ${PANEL}u + n, problem.neurons - 1);
  ${lines(GROUP, (k) => `let x${k} = termOf(i, firstWord * ${WORD}u + group * ${GROUP}u + ${k}u);`)}
  ${lines(ENTRIES, (entry) => `tables[group][n][${entry}] = ${signedSum(entry)};`)}
}

// Where to find the sum with the signs in the low bits, and what to multiply it by.
struct LookUp { entry: u32, sign: f32 }

fn lookUp(bits: u32) -> LookUp {
  let isPlus = (bits & ${ENTRIES}u) != 0;
  return LookUp(select(~bits, bits, isPlus) & ${ENTRIES - 1}u, select(-1f, 1f, isPlus));
}

fn put(i: u32, row: u32, sum: f32) {
  if (i < problem.neurons && row < problem.${rows}) { ${out}[i * problem.${rows} + row] = select(sum, 0, ${isLeftOut}); }
}

fn work(panel: u32, band: u32, member: u32) {
  let firstRow = band * ${BAND}u + member * ${ROWS}u;
  ${forEachSum((n, row) => `var sum${n}_${row} = 0f;`)}
  for (var first = 0u; first < problem.${words}; first += ${ROUND}u) {
    workgroupBarrier();
    if (member < ${TABLES}u) { fillTable(panel, first, member / ${PANEL}u, member % ${PANEL}u); }
    workgroupBarrier();
    // A member past the last row only fills tables.
    let words = select(0, min(${ROUND}u, problem.${words} - first), firstRow < problem.${rows});
    for (var word = 0u; word < words; word++) {
      ${lines(ROWS, (row) => `let bits${row} = signsOf(first + word, firstRow + ${row}u);`)}
      ${lines(GROUPS_IN_WORD, addGroup)}
    }
  }
  ${forEachSum((n, row) => `put(panel * ${PANEL}u + ${n}u, firstRow + ${row}u, sum${n}_${row});`)}
}`,
  };
}

/** r_ip = Σ_j W_ij ξ_j^p. */
export const computeFields: Step = product({
  out: "fields",
  factor: "weights",
  signs: "byPattern",
  rows: "count",
  bands: "patternBands",
  terms: "inputs",
  words: "inputWords",
  isLeftOut: "false",
});

/** ∂G/∂W_ij = Σ_p ∂G/∂r_ip · ξ_j^p, and 0 for a neuron's input from itself. */
export const backProject: Step = product({
  out: "gradient",
  factor: "fields",
  signs: "byInput",
  rows: "inputs",
  bands: "inputBands",
  terms: "count",
  words: "patternWords",
  isLeftOut: "isItself(i, row)",
});
