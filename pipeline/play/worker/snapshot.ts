import { constantStates, type Patterns } from "../../../datasets/patterns/patterns.ts";
import type { Atoms } from "../../../stages/math/pid/atoms.ts";
import { meanAtoms } from "../../../stages/measure/atoms/estimate_pid.ts";
import { type BinRange, layerJoints } from "../../../stages/measure/atoms/neuron_joints.ts";
import { recalledOverlaps, scoreRecall, STORED } from "../../../stages/measure/recall/recall.ts";
import { recallTask } from "../../../stages/measure/recall/recall_task.ts";
import { fieldsOf } from "../../../stages/networks/fields_of.ts";
import type { Trained } from "../../../stages/networks/network.ts";

/** All that the page shows of one network at one epoch. */
export interface Snapshot {
  readonly rule: string;
  /** The columns `accuracy_threshold` and `accuracy_cos`. */
  readonly share: number;
  readonly cosine: number;
  readonly atoms: Atoms;
  /** Whether each pattern is recalled from itself. */
  readonly recalled: readonly boolean[];
  /** The field of each neuron in the first pattern, then in the second, and so on. */
  readonly fields: ArrayLike<number>;
  /** For each neuron, the range of fields that its `bins` divide. */
  readonly ranges: readonly BinRange[];
  readonly bins: number;
  /** The neurons that are held at one value. */
  readonly pinned: readonly number[];
}

/** Measures a trained network. `shown` are its patterns in the order in which the page has them. */
export function snapshotOf(trial: Trained, shown: Patterns): Snapshot {
  const { accuracy_threshold: share, accuracy_cos: cosine } = scoreRecall(trial);
  return {
    rule: trial.rule,
    share,
    cosine,
    atoms: meanAtoms(trial),
    recalled: recalledOverlaps(trial, recallTask(trial, shown)).map((overlap) => overlap / shown.neurons >= STORED),
    fields: fieldsOf(trial.network, shown),
    ranges: layerJoints(trial)[0].ranges(),
    bins: trial.bins,
    pinned: trial.pin_constant ? [...constantStates(shown).keys()] : [],
  };
}
