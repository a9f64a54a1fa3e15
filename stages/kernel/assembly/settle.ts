// Synchronous recall. States stay packed as codes throughout, and one that has settled leaves the batch.

import { codeOf, decodePattern, quartetOf, signsAt } from "./codes";
import { add, all, where } from "./lanes";
import {
  bias, byPattern, current, earlier, fields, later, origins, PANEL, panelWidth, patternCount, quartets, VECTOR,
  weightsOf,
} from "./layout";
import { entryAt, entryFor, signedSums } from "./signed_sums";

/** Makes the first `count` of the current states the cues. Spare rows repeat the last. */
function present(count: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    const state = current + min(row, count - 1) * quartets;
    for (let quartet: usize = 0; quartet < quartets; quartet++) {
      store<u16>(entryAt(byPattern, rows, quartets, row, quartet), entryFor(quartet, load<u8>(state + quartet)));
    }
  }
}

/** later = sign(W · current + bias) for the first `count` states. A field of exactly 0 keeps its state. */
function update(count: usize): void {
  const rows: usize = count + 3 & ~3;
  present(count, rows);
  for (let block: usize = 0; block < quartets; block++) {
    if (block % PANEL == 0) signedSums(fields, weightsOf(block), panelWidth(block), byPattern, rows, quartets);
    const own = fields + block % PANEL * rows * VECTOR, offset = v128.load(bias + block * VECTOR);
    for (let row: usize = 0, code = block; row < count; row++, code += quartets) {
      const field = add(v128.load(own + row * VECTOR), offset);
      const decisive = where(f32x4.eq(field, all(0)), signsAt(current + code), field);
      store<u8>(later + code, codeOf(f32x4.gt(decisive, all(0))));
    }
  }
}

/** Replaces each row of `patterns` by its state at a fixed point, at a two-cycle or after `maxSteps`. */
export function settle(maxSteps: u32): void {
  for (let row: usize = 0; row < patternCount; row++) {
    store<usize>(origins + 4 * row, row);
    for (let quartet: usize = 0; quartet < quartets; quartet++) {
      store<u8>(current + row * quartets + quartet, quartetOf(row, quartet));
    }
  }
  memory.copy(earlier, current, patternCount * quartets);

  for (let step: u32 = 1, count = patternCount; count > 0; step++) {
    update(count);
    let kept: usize = 0;
    for (let row: usize = 0; row < count; row++) {
      const at = row * quartets, origin = load<usize>(origins + 4 * row);
      const fixed = memory.compare(later + at, current + at, quartets) == 0;
      if (fixed || step >= maxSteps || memory.compare(later + at, earlier + at, quartets) == 0) {
        decodePattern(later + at, origin);
      } else {
        memory.copy(earlier + kept * quartets, current + at, quartets);
        memory.copy(current + kept * quartets, later + at, quartets);
        store<usize>(origins + 4 * kept++, origin);
      }
    }
    count = kept;
  }
}
