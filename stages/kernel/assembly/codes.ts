// Patterns, packed four values to a byte.

import { blocks, byNeuron, byPattern, groups, neurons, patternCount, patterns, signs, targets, VECTOR } from "./layout";

/** 1 if the element is +1. Indices past the end repeat the last. */
@inline function bit(pattern: usize, neuron: usize): u32 {
  return <u32>(load<i8>(patterns + min(pattern, patternCount - 1) * neurons + min(neuron, neurons - 1)) == 1);
}

@inline function pack(a: u32, b: u32, c: u32, d: u32): u32 { return a << 4 | b << 5 | c << 6 | d << 7; }

/** Fills `targets`, `byPattern`, `byNeuron` and `signs` from `patterns`. */
export function encodePatterns(): void {
  for (let p: usize = 0; p < 4 * groups; p++) {
    for (let block: usize = 0, i: usize = 0; block < blocks; block++, i += 4) {
      store<u8>(byPattern + p * blocks + block, pack(bit(p, i), bit(p, i + 1), bit(p, i + 2), bit(p, i + 3)));
    }
  }
  for (let i: usize = 0; i < 4 * blocks; i++) {
    for (let group: usize = 0, p: usize = 0; group < groups; group++, p += 4) {
      store<u8>(byNeuron + i * groups + group, pack(bit(p, i), bit(p + 1, i), bit(p + 2, i), bit(p + 3, i)));
    }
  }
  memory.copy(targets, byPattern, 4 * groups * blocks);
  for (let code: usize = 0; code < 16; code++) {
    for (let lane: usize = 0; lane < 4; lane++) store<f32>(signs + code * VECTOR + lane * 4, code >> lane & 1 ? 1 : -1);
  }
}

@inline function toggle(code: usize, value: usize): void { store<u8>(code, load<u8>(code) ^ 16 << <u8>(value % 4)); }

/** Flips one element of a cue, given as its index in `patterns`. The target stays. */
export function flipCue(index: usize): void {
  const pattern = index / neurons, neuron = index % neurons;
  toggle(byPattern + pattern * blocks + neuron / 4, neuron);
  toggle(byNeuron + neuron * groups + pattern / 4, pattern);
}

/** The four ±1 values that the code at this address stands for. */
@inline export function signsAt(address: usize): v128 { return v128.load(signs + <usize>load<u8>(address)); }

/** The code of the lanes in which `mask` is set. */
@inline export function codeOf(mask: v128): u32 { return i32x4.bitmask(mask) << 4; }

/** Writes a row of codes back into `patterns`. */
export function decodePattern(codes: usize, pattern: usize): void {
  for (let i: usize = 0; i < neurons; i++) {
    store<i8>(patterns + pattern * neurons + i, <usize>load<u8>(codes + i / 4) >> 4 + i % 4 & 1 ? 1 : -1);
  }
}
