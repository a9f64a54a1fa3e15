// Patterns, packed four values at a time.

import {
  blocks, byNeuron, byPattern, firstBlock, groups, inputs, isInt16, neurons, PANEL, patternCount, patterns, quartets,
  signs, targetsOf, VECTOR,
} from "./layout";
import { entryAt, entryFor } from "./signed_sums";
import { encodeSubsets, toggleSubset } from "./subset_sums";

/** The bit of a code for its value `k`, if the element at `address` is +1. */
@inline function bit(address: usize, k: usize): usize { return <usize>(load<i8>(address) == 1) << 4 + k; }

/** The code of four elements of `patterns` that lie `step` apart. Those past `last` repeat that one. */
@inline function codeFrom(first: usize, step: usize, last: usize): usize {
  return bit(first, 0) | bit(min(first + step, last), 1) | bit(min(first + 2 * step, last), 2) |
    bit(min(first + 3 * step, last), 3);
}

/** The code of one quartet of a pattern that has `width` elements. */
@inline export function quartetOf(pattern: usize, quartet: usize, width: usize = inputs): usize {
  const row = patterns + pattern * width;
  return codeFrom(row + 4 * quartet, 1, row + width - 1);
}

@inline function inPattern(pattern: usize, quartet: usize): usize {
  return entryAt(byPattern, 4 * groups, quartets, pattern, quartet);
}

@inline function inColumn(column: usize, group: usize): usize {
  return entryAt(byNeuron, 4 * quartets, groups, column, group);
}

/** Fills `targets` from `patterns`, which then has an element for each neuron. */
export function encodeTargets(): void {
  for (let p: usize = 0; p < patternCount; p++) {
    for (let block: usize = 0; block < blocks; block++) {
      store<u8>(targetsOf(block) + p, quartetOf(p, firstBlock + block, neurons));
    }
  }
}

function encodeQuartets(): void {
  for (let p: usize = 0; p < 4 * groups; p++) {
    for (let quartet: usize = 0; quartet < quartets; quartet++) {
      store<u16>(inPattern(p, quartet), entryFor(quartet, quartetOf(min(p, patternCount - 1), quartet)));
    }
  }
  for (let group: usize = 0; group < groups; group++) {
    for (let column: usize = 0; column < 4 * quartets; column++) {
      const top = patterns + min(column, inputs - 1);
      const code = codeFrom(top + 4 * group * inputs, inputs, top + (patternCount - 1) * inputs);
      store<u16>(inColumn(column, group), entryFor(group, code));
    }
  }
}

/** Fills `byPattern`, `byNeuron` and `signs` from `patterns`. */
export function encodePatterns(): void {
  if (isInt16) {
    encodeSubsets(byPattern, patternCount, inputs, patterns, inputs, 1);
    encodeSubsets(byNeuron, inputs, patternCount, patterns, 1, inputs);
  } else encodeQuartets();
  for (let code: usize = 0; code < 16; code++) {
    for (let lane: usize = 0; lane < 4; lane++) store<f32>(signs + code * VECTOR + lane * 4, code >> lane & 1 ? 1 : -1);
  }
}

@inline function toggle(entry: usize, value: usize): void {
  store<u16>(entry, <usize>load<u16>(entry) ^ PANEL * 16 << value % 4);
}

/** Flips one element of a cue, given as its index in `patterns`. The target stays. */
export function flipCue(index: usize): void {
  const pattern = index / inputs, column = index % inputs;
  if (isInt16) {
    toggleSubset(byPattern, 4 * groups, 4 * quartets, pattern, column);
    toggleSubset(byNeuron, 4 * quartets, 4 * groups, column, pattern);
  } else {
    toggle(inPattern(pattern, column / 4), column);
    toggle(inColumn(column, pattern / 4), pattern);
  }
}

/** The four ±1 values that the code at this address stands for. */
@inline export function signsAt(address: usize): v128 { return v128.load(signs + <usize>load<u8>(address)); }

/** The code of the lanes in which `mask` is set. */
@inline export function codeOf(mask: v128): u32 { return i32x4.bitmask(mask) << 4; }

/** Writes a row of codes back into `patterns`. */
export function decodePattern(codes: usize, pattern: usize): void {
  for (let i: usize = 0; i < inputs; i++) {
    store<i8>(patterns + pattern * inputs + i, <usize>load<u8>(codes + i / 4) >> 4 + i % 4 & 1 ? 1 : -1);
  }
}
