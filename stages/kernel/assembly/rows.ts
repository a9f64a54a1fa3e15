// A block's weights as four rows in `step`, for a change outside the kernel to work on, and back again.

import { clearDiagonal } from "./back_projection";
import { inputs, quartets, step, VECTOR, weightsOf } from "./layout";

/** Transposes four vectors. `from` and `to` each give the first, and the bytes from one to the next. */
@inline function transpose(from: usize, fromStride: usize, to: usize, toStride: usize): void {
  const a = v128.load(from), b = v128.load(from + fromStride);
  const c = v128.load(from + 2 * fromStride), d = v128.load(from + 3 * fromStride);
  const lowAB = f32x4.shuffle(a, b, 0, 4, 1, 5), highAB = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const lowCD = f32x4.shuffle(c, d, 0, 4, 1, 5), highCD = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, f32x4.shuffle(lowAB, lowCD, 0, 1, 4, 5));
  v128.store(to + toStride, f32x4.shuffle(lowAB, lowCD, 2, 3, 6, 7));
  v128.store(to + 2 * toStride, f32x4.shuffle(highAB, highCD, 0, 1, 4, 5));
  v128.store(to + 3 * toStride, f32x4.shuffle(highAB, highCD, 2, 3, 6, 7));
}

/** Writes a block as rows of N floats. A row's spare columns spill into the next, so the first are written last. */
export function giveRows(block: usize): void {
  for (let quartet = quartets; quartet-- > 0;) {
    transpose(weightsOf(block) + 4 * quartet * VECTOR, VECTOR, step + quartet * VECTOR, 4 * inputs);
  }
}

/** Takes a block back from the first `count` rows. It puts the spare lanes and columns and the diagonal right. */
export function takeRows(block: usize, count: usize): void {
  const row = inputs * 4, own = weightsOf(block);
  for (let lane = count; lane < 4; lane++) memory.copy(step + lane * row, step + (count - 1) * row, row);
  for (let quartet: usize = 0; quartet < quartets; quartet++) {
    transpose(step + quartet * VECTOR, row, own + 4 * quartet * VECTOR, VECTOR);
  }
  for (let column = inputs; column < 4 * quartets; column++) v128.store(own + column * VECTOR, f32x4.splat(0));
  clearDiagonal(own, block);
}
