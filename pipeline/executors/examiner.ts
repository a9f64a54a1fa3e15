// Whatever a pipeline emits is examined here, so that no pipeline can leave out the control.

import { z } from "zod";
import { arePatterns } from "../../datasets/patterns/patterns.ts";
import type { Gpu } from "../../stages/kernel/webgpu/gpu.ts";
import { isOff, parameterTable } from "../../stages/learn/parameter_table.ts";
import { fullControl } from "../../stages/measure/control/control.ts";
import { isInDip } from "../../stages/measure/control/dip.ts";
import { whatWasLearnt } from "../../stages/measure/control/generalisation.ts";
import { unseenPatterns } from "../../stages/measure/control/unseen_patterns.ts";
import { needsAccount, weightAccount } from "../../stages/measure/control/weights.ts";
import { targetAccuracy } from "../../stages/measure/recall/associations.ts";
import { CUES } from "../../stages/measure/recall/cues.ts";
import { STORED } from "../../stages/measure/recall/recall.ts";
import { THERMAL_UPDATE } from "../../stages/measure/recall/temperature.ts";
import { representationOf } from "../../stages/networks/fields_of.ts";
import { targetsOf, type Trained } from "../../stages/networks/network.ts";
import { contextOf, type TrialContext } from "../../stages/trial/context.ts";
import { builtInValues, declaredOf, joinDeclared } from "../../stages/trial/declared.ts";
import {
  CONSTRAINT_NAMES,
  NEURON_NAMES,
  OPTIONAL_PARAMETERS,
  optionalParameter,
  type OptionalParameters,
  RECALL_NAMES,
} from "../../stages/trial/optional_parameters.ts";
import { isParameter, PARAMETERS, TRAINING_PARAMETERS } from "../../stages/trial/parameters.ts";
import { goalIn } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { warn } from "../../stages/trial/warn.ts";
import { type Evidence, STORAGE_EFFORT } from "../plan/evidence.ts";

const RECALL = z.object({ flips: PARAMETERS.flips, update: PARAMETERS.update });

/** Whether a trial has a network and patterns to recall. A user's stages may keep anything under those names. */
function isRecallable(trial?: Trial & Partial<Trained>): trial is Trained {
  const { network, patterns } = trial ?? {}, { neurons = 0 } = network ?? {};
  return !representationOf(Object(network)).shapeFault(Object(network), neurons) &&
    patterns?.values instanceof Int8Array &&
    arePatterns(patterns, neurons, patterns.count) && RECALL.safeParse(trial).success &&
    (builtInValues(Object(trial)).temperature === undefined || trial?.update === THERMAL_UPDATE);
}

/** The parameters that only recall or only training reads. Once that is over, a new value can change nothing. */
const READ_BY = {
  recall: ["flips", "update", ...RECALL_NAMES, CUES],
  training: [
    ...TRAINING_PARAMETERS.filter((name) => !["binning", "bins", "kernel"].includes(name)),
    ...CONSTRAINT_NAMES,
    ...NEURON_NAMES,
    "hidden",
    ...parameterTable().filter(({ owner }) => owner === "rule").map(({ name }) => name),
  ],
};

const isOptional = (name: string): name is keyof OptionalParameters => name in OPTIONAL_PARAMETERS;

function controlOf(trial: Trained): Evidence["control"] {
  const { hasVaryingGoal, trainingContext } = trial.network, control = fullControl(trial);
  const inDip = !!(goalIn(trial) || hasVaryingGoal || trainingContext) && isInDip(trial);
  const learnt = Math.max(control.accuracy_unseen ?? 0, control.fixed_unseen ?? 0) >= STORED && whatWasLearnt(trial);
  const account = needsAccount(trial) && weightAccount(trial, control.fixed_points);
  return { ...control, inDip, ...learnt && { learnt }, ...account && { account } };
}

/** The scores of a network and its patterns that a run adds: the control if recall was scored, and that of any targets. */
function scoresOf(trial: Trained, wasRecalled: boolean): Pick<Evidence, "control" | "targets"> {
  const control = wasRecalled ? controlOf(trial) : undefined;
  if (targetsOf(trial) !== trial.network.trainingTargets) return { control };
  const others = unseenPatterns(trial);
  return {
    control,
    targets: { accuracy: targetAccuracy(trial), unseen: others ? targetAccuracy(trial, others) : null },
  };
}

/** Follows one trial through any pipeline. */
interface Examiner {
  /** The listeners to put into the trial's context. */
  readonly listeners: TrialContext;
  /** Adds a warning to the evidence. */
  hear(warning: string): void;
  /** Adds to the evidence that the trial has used this GPU. */
  noteGpu(gpu: Gpu): void;
  /** The evidence on what the pipeline emits. If that has no network, it is of the last one trained or recalled. */
  examine(result: Trial): Evidence;
}

/** An examiner of this trial, which passes each checkpoint on to `onCheckpoint`. */
export function examiner(given: Trial, onCheckpoint?: (checkpoint: Trained) => void): Examiner {
  let seen: Trained | undefined, gpu: Gpu | undefined, stoppedEarly = false, switchedOn = joinDeclared();
  let last: { readonly key: readonly unknown[]; readonly scores: ReturnType<typeof scoresOf> } | undefined;
  const warnings = new Set<string>(), used = new Map<string, { step: string; values: Set<unknown> }>();

  function see(trial: Trained, step: keyof typeof READ_BY): void {
    seen = trial;
    for (const name of READ_BY[step]) {
      used.set(name, { step, values: (used.get(name)?.values ?? new Set()).add(Reflect.get(trial, name)) });
    }
  }

  /** Warns of each value that a stage has set, and that the training or recall which reads it never had. */
  function warnOfUnused(result: Trial): void {
    for (const [name, { step, values }] of used) {
      const value = Reflect.get(result, name);
      if (value === Reflect.get(given, name) || values.has(value) || isOff(name, value) && values.has(undefined)) {
        continue;
      }
      if (isParameter(name) || name in builtInValues(result)) {
        warn(`a row has a value of ${name} that its ${step} did not have. Set ${name} in a stage before ${step}.`);
      } else if (isOptional(name)) optionalParameter(result, name);
    }
  }

  function scoresFor(result: Trial & { readonly accuracy_cos?: unknown }): ReturnType<typeof scoresOf> {
    const wasRecalled = typeof result.accuracy_cos === "number";
    const withSeen = seen && { ...seen, ...result, network: seen.network, patterns: seen.patterns };
    const trial = wasRecalled || seen?.network.trainingTargets
      ? [result, withSeen, seen].find(isRecallable)
      : undefined;
    if (!trial) return { control: undefined };
    // A stage that emits a row for each neuron emits the same recall with each.
    const { network, patterns, flips, update } = trial,
      optional = RECALL_NAMES.map((name) => builtInValues(trial)[name]);
    const key = [network, patterns, flips, update, ...optional, contextOf(trial).makeCues, result.accuracy_cos];
    if (!last?.key.every((part, k) => part === key[k])) last = { key, scores: scoresOf(trial, wasRecalled) };
    return last.scores;
  }

  function examine(result: Trial & Partial<Trained>): Evidence {
    const { data: effort } = STORAGE_EFFORT.safeParse((result.network ?? seen?.network)?.storageEffort);
    const scores = scoresFor(result), { parameters, builtIn } = declaredOf(result);
    const added = parameters.filter((name) => !declaredOf(given).parameters.includes(name));
    switchedOn = joinDeclared(switchedOn, { indices: added, builtIn: added.filter((name) => builtIn.includes(name)) });
    warnOfUnused(result);
    return {
      stoppedEarly,
      ...scores,
      ...effort && { effort },
      ...switchedOn.indices.length > 0 && { switchedOn: { builtIn: switchedOn.builtIn, indices: switchedOn.indices } },
      ...gpu && { gpu },
      ...warnings.size > 0 && { warnings: [...warnings] },
    };
  }

  const listeners = {
    onRecall: (trial: Trained): void => see(trial, "recall"),
    onCheckpoint(checkpoint: Trained, isLast: boolean): void {
      see(checkpoint, "training");
      stoppedEarly = checkpoint.stop_when_stored && !isLast;
      onCheckpoint?.(checkpoint);
    },
  };
  return { listeners, examine, hear: (warning) => void warnings.add(warning), noteGpu: (used) => void (gpu = used) };
}
