// Step 5: D(b, t, y) = ∂G/∂P(b, t, y), as derived in docs/reference/method.md.
// Here a vector is two neighbouring cells of one neuron and one target. An information whose c is 0 is skipped.

import { add, all, constant, div, most, mul, onlyWhere, sub } from "./lanes";
import { betweenTargets, GOAL, goals, joint, jointSlope, rowOffset, rowSize, VECTOR } from "./layout";
import { log2 } from "./powers";

const TINY = memory.data<f32>([1e-35]);
const GUARD = memory.data<f32>([1e-10]);
const LEAST_RATIO = memory.data<f32>([1e-7]);

/** G = c_∩ I_∩ + c_R I_R + c_T I_T + c_RT I_RT + γ_res H(Y). */
@unmanaged class Goal {
  shared: f32;
  recurrent: f32;
  target: f32;
  both: f32;
  entropy: f32;
}

let exact: bool = false;

export function setGradient(isExact: bool): void { exact = isExact; }

@inline function overCells(p: v128): v128 { return add(p, f32x4.shuffle(p, p, 2, 3, 0, 1)); }
@inline function overOutputs(p: v128): v128 { return add(p, f32x4.shuffle(p, p, 1, 0, 3, 2)); }

/** part / whole, and 0 for 0 / 0. */
@inline function shareOf(part: v128, whole: v128): v128 { return div(part, most(whole, constant(TINY))); }

/** c · log₂ ρ for the event with P(E, y) = `event`, where a ρ below 1e-7 counts as 1. */
@inline function pointwise(c: f32, event: v128, output: v128): v128 {
  const ratio = div(event, add(mul(overOutputs(event), output), constant(GUARD)));
  return onlyWhere(f32x4.ge(ratio, constant(LEAST_RATIO)), mul(all(c), log2(ratio)));
}

/** q = P(b, t, y) / P(b ∪ t, y), less P(b, t) / P(b ∪ t) for the exact gradient. */
@inline function shareOfUnion(p: v128, union: v128): v128 {
  const q = shareOf(p, union);
  return exact ? sub(q, shareOf(overOutputs(p), overOutputs(union))) : q;
}

/** One neuron's cells for one target. */
@unmanaged class Row {
  /** P(t, y). */
  sum: v128;
  /** The cells outside these addresses are empty, so no sample looks at their slope. Late in training, most are. */
  start: usize;
  end: usize;

  survey(start: usize): void {
    let end = start + rowSize(), sum = all(0);
    while (start < end && !v128.any_true(v128.load(start))) start += VECTOR;
    while (start < end && !v128.any_true(v128.load(end - VECTOR))) end -= VECTOR;
    for (let at = start; at < end; at += VECTOR) sum = add(sum, v128.load(at));
    this.sum = overCells(sum);
    this.start = start;
    this.end = end;
  }
}

const MINUS = memory.data(offsetof<Row>(), 16);
const PLUS = memory.data(offsetof<Row>(), 16);

/** The slopes of one row, given P(t, y) for the other target, whose row is `toOther` bytes away. */
function differentiateRow(goal: Goal, row: Row, other: v128, toOther: isize): void {
  const shared = goal.shared, recurrent = goal.recurrent, target = goal.target;
  const both = goal.both, entropy = goal.entropy;
  const own = row.sum, start = row.start, end = row.end, toSlope = jointSlope - joint;
  const output = add(own, other), perNat = all(shared * <f32>Math.LOG2E);
  // In a bin that only this target reaches, b ∪ t is just t. Once the patterns are stored, that is nearly every bin.
  const alone = pointwise(shared, own, output);

  // X[q] is q summed over all bins at this target, plus q in this bin at the other.
  let overBins = all(0);
  for (let at = start; at < end; at += VECTOR) {
    const p = v128.load(at), beside = v128.load(at + toOther), union = add(own, beside);
    let slope = alone;
    if (shared != 0) {
      overBins = add(overBins, shareOfUnion(p, union));
      if (v128.any_true(beside)) {
        slope = add(mul(perNat, shareOfUnion(beside, add(other, p))), pointwise(shared, union, output));
      }
    }
    if (recurrent != 0) slope = add(slope, pointwise(recurrent, add(p, beside), output));
    if (both != 0) slope = add(slope, pointwise(both, p, output));
    v128.store(at + toSlope, slope);
  }

  let common = mul(perNat, overCells(overBins));
  if (target != 0) common = add(common, pointwise(target, own, output));
  if (entropy != 0) common = sub(common, mul(all(entropy), log2(add(output, constant(GUARD)))));
  for (let at = start + toSlope; at < end + toSlope; at += VECTOR) v128.store(at, add(v128.load(at), common));
}

export function differentiateGoal(block: usize): void {
  const minus = changetype<Row>(MINUS), plus = changetype<Row>(PLUS), toPlus = betweenTargets();
  for (let lane: usize = 0; lane < 4; lane++) {
    const goal = changetype<Goal>(goals + (4 * block + lane) * GOAL);
    minus.survey(joint + rowOffset(lane, 0));
    plus.survey(joint + rowOffset(lane, 1));
    differentiateRow(goal, minus, plus.sum, toPlus);
    differentiateRow(goal, plus, minus.sum, -toPlus);
  }
}
