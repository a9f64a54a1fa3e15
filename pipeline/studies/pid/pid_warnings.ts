// What may mislead in the atoms of a table of samples.

import type { JointTable } from "../../../datasets/pid_table/joint_table.ts";
import type { Outcomes } from "../../../stages/math/pid/outcomes.ts";
import { areNeighboursAlike, samplingBias } from "../../../stages/math/pid/sample_checks.ts";
import type { PidPlan } from "./pid_options.ts";

/** A table whose sampling bias reaches this many bits gets a warning. */
const NOTABLE_BIAS = 0.02;

/** A warning if the samples are too few for the combinations of their values, with what may help. */
export function biasWarning({ holds, unbinned }: JointTable, outcomes: Outcomes, plan: PidPlan): string[] {
  const { combinations, bits } = samplingBias(outcomes), { sources, bins = 4, binColumns = [] } = plan.reading;
  if (holds !== "observations" && holds !== "counts" || bits < NOTABLE_BIAS) return [];
  const sentences = [
    `Warning: ${outcomes.total} samples are few for ${combinations} ` +
    `${sources ? "combinations of the sources" : "pairs of r and t"} and ${outcomes.y.size} values of y, so the ` +
    "information in the atoms is biased upwards.",
    unbinned.length > 0 &&
    `For measurements, --bins ${bins} --bin-columns ${[...binColumns, ...unbinned]} makes the values fewer.`,
    plan.shuffles
      ? "Compare each atom with its value by chance."
      : "--shuffles 200 shows what chance alone would give.",
  ];
  return [sentences.filter(Boolean).join(" ")];
}

/** A warning if observations are to be permuted although their order matters. `rows` are in that order. */
export function orderWarning({ holds }: JointTable, rows: Outcomes, { shuffles, surrogate }: PidPlan): string[] {
  if (!shuffles || surrogate !== "permute" || holds !== "observations" || !areNeighboursAlike(rows)) return [];
  return [
    "Warning: neighbouring rows are alike. If they are a recording in time, permuting y makes the p-values too small. " +
    "--surrogate shift rotates y instead, and keeps its order.",
  ];
}
