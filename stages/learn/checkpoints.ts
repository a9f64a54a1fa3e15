import { sizeOf } from "../kernel/kernel.ts";
import { threadsFor } from "../kernel/threads.ts";
import { meetsCriterion } from "../measure/recall/criterion.ts";
import { representationOf } from "../networks/fields_of.ts";
import type { Network, Trained } from "../networks/network.ts";
import { pinConstant } from "../networks/pin.ts";
import { contextOf } from "../trial/context.ts";
import type { Patterned } from "../trial/generate_patterns.ts";
import { GAMMA_COLUMNS } from "../trial/row.ts";
import { gammaColumns } from "./ascent/goal.ts";
import { withRuleValues } from "./parameter_table.ts";
import { epochsOf, type Rule } from "./rule.ts";
import { checkHonoured } from "./rule_checks.ts";

/** The γ columns of a training that no one goal describes. */
const NO_GAMMAS = Object.fromEntries(GAMMA_COLUMNS.map((column) => [column, null]));

/** Up to `most` epochs from the first to the last, evenly spaced in their logarithm. Rounding hides the last bit of `**`. */
export function checkpointEpochs(epochs: number, most = 15): number[] {
  return [...new Set(Array.from({ length: most }, (_, k) => Math.round(epochs ** (k / (most - 1)))))];
}

/**
 * How many epochs to train between two pauses: some tens of milliseconds, or in a large network enough to outweigh
 * moving it in and out of the kernel. The length comes from the sizes, not from a clock, and no result depends on it.
 */
function sliceLength(trial: Patterned): number {
  const { patterns } = trial, { neurons, count } = patterns, { threads } = contextOf(trial);
  return threadsFor(sizeOf({ patterns }), threads) *
    Math.ceil(Math.max(1e9 / (neurons * (count + 20) * (neurons + 200)), 3e4 / neurons));
}

/**
 * How many epochs to train next on a GPU, if so many took this long. GPUs differ in speed by a million times, so only a
 * clock can tell. A slice gets half a second, and more where it takes long to fetch the weights.
 */
function timedSliceLength({ patterns: { neurons } }: Patterned, epochs: number, milliseconds: number): number {
  const wanted = 500 + neurons * neurons / 10_000;
  return Math.ceil(epochs * Math.min(8, wanted / milliseconds));
}

/** A checked copy of what a rule has learnt. */
function snapshot(learned: Network, { rule, patterns: { neurons } }: Patterned): Network {
  const refuse = (fault: string): never => {
    throw new Error(`Cannot train by the rule ${rule}: ${fault}`);
  };
  const { shapeFault, copy } = representationOf(Object(learned)), fault = shapeFault(Object(learned), neurons);
  return fault ? refuse(fault) : copy(learned, neurons, refuse);
}

/**
 * The trial with a copy of the network, which the rule is then free to go on changing. Its patterns get the contexts
 * that they were trained in, and recall takes those along.
 */
function checkpoint<T extends Patterned>(trial: T, rule: Rule, epoch: number, learned: Network): T & Trained {
  const network = snapshot(learned, trial);
  const { hasVaryingGoal, trainingContext: context } = network;
  const reached = {
    ...trial,
    ...hasVaryingGoal && NO_GAMMAS,
    ...context && { patterns: { ...trial.patterns, context } },
    epoch,
    network: trial.pin_constant ? pinConstant(network, trial.patterns) : network,
  };
  contextOf(trial).onCheckpoint?.(reached, epoch === epochsOf(rule, trial));
  return reached;
}

/**
 * Trains as far as it is iterated. Yields the trial at each checkpoint, and `undefined` at pauses on the way. `stops` are
 * the epochs of the checkpoints.
 */
export function* checkpoints<T extends Patterned>(
  given: T,
  rule: Rule,
  stops: readonly number[] = checkpointEpochs(epochsOf(rule, given)),
): Generator<T & Trained | undefined> {
  checkHonoured(given, rule);
  const trial = { ...given, ...rule.goal && gammaColumns(rule.goal) };
  if ("solve" in rule) return yield checkpoint(trial, rule, 0, rule.solve(withRuleValues(trial, rule)));
  const learn = rule.start(withRuleValues(trial, rule));
  let epoch = 0, timed = 1;
  for (const stop of stops) {
    while (epoch < stop) {
      const epochs = Math.min(stop - epoch, trial.kernel === "webgpu" ? timed : sliceLength(trial));
      const began = performance.now(), network = learn(epochs);
      timed = timedSliceLength(trial, epochs, performance.now() - began);
      epoch += epochs;
      trial.onEpoch?.(epoch);
      const reached = epoch === stop ? checkpoint(trial, rule, epoch, network) : undefined;
      yield reached;
      if (reached && (contextOf(trial).signal?.aborted || trial.stop_when_stored && meetsCriterion(reached))) return;
    }
  }
}
