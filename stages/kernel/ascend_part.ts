import { MOST_DAMPED, type Part } from "./kernel.ts";
import * as wasm from "./kernel.wasm";
import { meet, sharedExtremes, withdraw } from "./meeting.ts";
import { binningFor, floatsAt, loadObjective, padded } from "./wasm_memory.ts";

/** Each stretch of the network's state that belongs to this part, with its place in the kernel. */
function stretchesOf(
  { objective, state, blocks: [from, to] }: Part,
): { outside: Float32Array; inside: Float32Array }[] {
  const side = padded(objective.patterns.neurons), rows = 4 * (to - from);
  return [wasm.weightsAt(), wasm.meanAt(), wasm.varianceAt()].flatMap((address, k) => {
    const own = floatsAt(address, rows * side + rows);
    return [
      { outside: state[k].subarray(4 * from * side, 4 * to * side), inside: own.subarray(0, -rows) },
      { outside: state[k].subarray(side * side).subarray(4 * from, 4 * to), inside: own.subarray(-rows) },
    ];
  });
}

function loadTraining({ objective, training: { optimizer, betas, damped = [] } }: Part): void {
  wasm.setOptimizer(Number(optimizer === "adam"), ...betas, Number(damped.length > 0));
  const directions = floatsAt(wasm.directionsAt(), objective.patterns.neurons * MOST_DAMPED).fill(0);
  damped.forEach((vector, k) => vector.forEach((value, j) => directions[j * MOST_DAMPED + k] = value));
}

function ascend(part: Part): number {
  const { objective, training, epochs, blocks, seat } = part;
  loadObjective(objective, blocks);
  loadTraining(part);
  const stretches = stretchesOf(part), [, { inside: targetWeights }] = stretches;
  const sharesBins = seat && binningFor(objective) !== "hard";
  let { done } = part, rounds = 0;

  for (const { outside, inside } of stretches) inside.set(outside);
  for (const { rate, targetWeight, flipped = [] } of epochs) {
    if (targetWeight !== undefined) targetWeights.fill(targetWeight);
    for (const index of flipped) wasm.flipCue(index);
    wasm.computeFields();
    if (sharesBins) wasm.placeBins(...sharedExtremes(seat, ++rounds, wasm.lowest(), wasm.highest()));
    else wasm.placeBins(wasm.lowest(), wasm.highest());
    wasm.finishEpoch(++done, rate, Number(training.train_target_weight));
    for (const index of flipped) wasm.flipCue(index);
  }
  for (const { outside, inside } of stretches) outside.set(inside);
  if (seat) meet(seat, ++rounds);
  return done;
}

/** Takes some neurons through some epochs in this thread's kernel. Once all parts have, it gives the epochs done. */
export function ascendPart(part: Part): number {
  try {
    return ascend(part);
  } catch (error) {
    if (part.seat) withdraw(part.seat);
    throw error;
  }
}
