// Synchronous recall. States stay packed as codes throughout, and one that has settled leaves the batch.

import { codeOf, decodePattern, signsAt } from "./codes";
import { add, all, where } from "./lanes";
import {
  bias, blocks, byPattern, earlier, fields, later, origins, PANEL, panelWidth, patternCount, VECTOR, weightsOf,
} from "./layout";
import { signedSums } from "./signed_sums";

/** later = sign(W · byPattern + bias) for the first `count` states. A field of exactly 0 keeps its state. */
function update(count: usize): void {
  for (let block: usize = 0; block < blocks; block++) {
    if (block % PANEL == 0) signedSums(fields, weightsOf(block), panelWidth(block), byPattern, count, blocks);
    const own = fields + block % PANEL * (count + 3 & ~3) * VECTOR, offset = v128.load(bias + block * VECTOR);
    for (let row: usize = 0, code = block; row < count; row++, code += blocks) {
      const field = add(v128.load(own + row * VECTOR), offset);
      const decisive = where(f32x4.eq(field, all(0)), signsAt(byPattern + code), field);
      store<u8>(later + code, codeOf(f32x4.gt(decisive, all(0))));
    }
  }
}

/** Replaces each row of `patterns` by its state at a fixed point, at a two-cycle or after `maxSteps`. */
export function settle(maxSteps: u32): void {
  memory.copy(earlier, byPattern, patternCount * blocks);
  for (let row: usize = 0; row < patternCount; row++) store<usize>(origins + 4 * row, row);

  for (let step: u32 = 1, count = patternCount; count > 0; step++) {
    update(count);
    let kept: usize = 0;
    for (let row: usize = 0; row < count; row++) {
      const at = row * blocks, origin = load<usize>(origins + 4 * row);
      const fixed = memory.compare(later + at, byPattern + at, blocks) == 0;
      if (fixed || step >= maxSteps || memory.compare(later + at, earlier + at, blocks) == 0) {
        decodePattern(later + at, origin);
      } else {
        memory.copy(earlier + kept * blocks, byPattern + at, blocks);
        memory.copy(byPattern + kept * blocks, later + at, blocks);
        store<usize>(origins + 4 * kept++, origin);
      }
    }
    count = kept;
  }
}
