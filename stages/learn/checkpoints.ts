import { type Threaded, THREADS, threadsFor } from "../kernel/threads.ts";
import { meetsCriterion } from "../measure/recall/criterion.ts";
import { representationOf } from "../networks/fields_of.ts";
import type { Network, Trained } from "../networks/network.ts";
import { pinConstant } from "../networks/pin.ts";
import type { Patterned } from "../trial/generate_patterns.ts";
import { gammaColumns } from "./ascent/goal.ts";
import { checkHonoured } from "./honours.ts";
import type { Rule } from "./rule.ts";

const CHECKPOINTS = 15;

/** A trial that wants to be told of each checkpoint, even those that `train` does not emit. */
export interface Traced {
  readonly onCheckpoint?: (checkpoint: Trained) => void;
}

/** Up to 15 epochs from the first to the last, evenly spaced in their logarithm. Rounding hides the last bit of `**`. */
function checkpointEpochs(epochs: number): number[] {
  return [...new Set(Array.from({ length: CHECKPOINTS }, (_, k) => Math.round(epochs ** (k / (CHECKPOINTS - 1)))))];
}

/**
 * How many epochs to train between two pauses: some tens of milliseconds, or in a large network enough to outweigh
 * moving it in and out of the kernel. The length comes from the sizes, not from a clock, and no result depends on it.
 */
function sliceLength({ patterns, [THREADS]: threads }: Patterned & Threaded): number {
  const { neurons, count } = patterns;
  return threadsFor({ patterns }, threads) *
    Math.ceil(Math.max(1e9 / (neurons * (count + 20) * (neurons + 200)), 3e4 / neurons));
}

/** A checked copy of what a rule has learnt. */
function snapshot(learned: Network, { rule, patterns: { neurons } }: Patterned): Network {
  const refuse = (fault: string): never => {
    throw new Error(`Cannot train by the rule ${rule}: ${fault}`);
  };
  const { shapeFault, copy } = representationOf(Object(learned)), fault = shapeFault(Object(learned), neurons);
  return fault ? refuse(fault) : copy(learned, neurons, refuse);
}

/** The trial with a copy of the network, which the rule is then free to go on changing. */
function checkpoint<T extends Patterned & Traced>(trial: T, epoch: number, learned: Network): T & Trained {
  const network = snapshot(learned, trial);
  const reached = { ...trial, epoch, network: trial.pin_constant ? pinConstant(network, trial.patterns) : network };
  trial.onCheckpoint?.(reached);
  return reached;
}

/** Trains as far as it is iterated. Yields the trial at each checkpoint, and `undefined` at pauses on the way. */
export function* checkpoints<T extends Patterned>(given: T, rule: Rule): Generator<T & Trained | undefined> {
  checkHonoured(given, rule);
  const trial = { ...given, ...rule.goal && gammaColumns(rule.goal) };
  if ("solve" in rule) return yield checkpoint(trial, 0, rule.solve(trial));

  const learn = rule.start(trial);
  let epoch = 0;
  for (const stop of checkpointEpochs(trial.epochs)) {
    while (epoch < stop) {
      const epochs = Math.min(stop - epoch, sliceLength(trial));
      const network = learn(epochs);
      epoch += epochs;
      trial.onEpoch?.(epoch);
      const reached = epoch === stop ? checkpoint(trial, epoch, network) : undefined;
      yield reached;
      if (reached && trial.stop_when_stored && meetsCriterion(reached)) return;
    }
  }
}
