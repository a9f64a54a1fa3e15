import { type AfterStep, type Part, sizeOf } from "./kernel.ts";
import { meet, sharedExtremes, withdraw } from "./meeting.ts";
import { Tenancy } from "./tenancy.ts";
import { binningFor, floatsAt } from "./wasm_memory.ts";
import * as wasm from "./kernel.wasm";

/** The rows of the matrix that belong to each of the part's blocks. */
function rowsByBlock({ objective, blocks: [from, to] }: Part, matrix: Float32Array): Float32Array[] {
  const size = 4 * sizeOf(objective).inputs;
  return Array.from({ length: to - from }, (_, k) => matrix.subarray((from + k) * size, (from + k + 1) * size));
}

function giveRows(blocks: readonly Float32Array[], inputs: number): void {
  const step = floatsAt(wasm.stepAt(), 4 * inputs);
  blocks.forEach((rows, block) => {
    wasm.giveRows(block);
    rows.set(rows.length < step.length ? step.subarray(0, rows.length) : step);
  });
}

function takeRows(blocks: readonly Float32Array[], inputs: number): void {
  const step = floatsAt(wasm.stepAt(), 4 * inputs);
  blocks.forEach((rows, block) => {
    step.set(rows);
    wasm.takeRows(block, rows.length / inputs);
  });
}

function ascend(part: Part, tenancy: Tenancy, afterStep?: AfterStep): number {
  const { objective, training, epochs, matrix, seat } = part, { inputs } = sizeOf(objective);
  const sharesBins = seat && binningFor(objective) !== "hard", rows = matrix ? rowsByBlock(part, matrix) : [];
  let { done } = part, rounds = 0;
  const waitForAll = (): void => seat && meet(seat, ++rounds);

  for (const { rate, targetWeight, flipped = [] } of epochs) {
    const targetWeights = tenancy.enter();
    if (targetWeight !== undefined) targetWeights.fill(targetWeight);
    for (const index of flipped) wasm.flipCue(index);
    wasm.computeFields();
    if (sharesBins) wasm.placeBins(...sharedExtremes(seat, ++rounds, wasm.lowest(), wasm.highest()));
    else wasm.placeBins(wasm.lowest(), wasm.highest());
    wasm.finishEpoch(++done, rate, Number(training.train_target_weight));
    for (const index of flipped) wasm.flipCue(index);
    if (!matrix) continue;

    giveRows(rows, inputs);
    waitForAll();
    afterStep?.(matrix, { epoch: done, rate });
    waitForAll();
    tenancy.enter();
    takeRows(rows, inputs);
  }
  tenancy.leave();
  waitForAll();
  return done;
}

/**
 * Takes some neurons through some epochs in this thread's kernel. Once all parts have, it gives the epochs done.
 * Only the training's own thread has its `afterStep`, which the others wait for.
 */
export function ascendPart(part: Part, afterStep?: AfterStep): number {
  const tenancy = new Tenancy(part);
  try {
    return ascend(part, tenancy, afterStep);
  } catch (error) {
    if (part.seat) withdraw(part.seat);
    tenancy.leave();
    throw error;
  }
}
