import { map, type OperatorFunction } from "rxjs";
import type { Trained } from "../../networks/network.ts";
import { upheldShare } from "../recall/criterion.ts";
import { accuracyOf } from "../recall/recall.ts";
import { unseenPatterns } from "./unseen_patterns.ts";

/** The scores that tell a network which has stored its patterns from one that only seems to. */
export interface Control {
  /** `accuracy_cos` on 100 patterns that were not stored, or null if there can be none. */
  readonly accuracy_unseen: number | null;
  /** The share of the stored patterns that every field strictly upholds. */
  readonly fixed_points: number;
}

/** The columns that the control adds to a row. */
export const CONTROL_COLUMNS: readonly (keyof Control)[] = ["accuracy_unseen", "fixed_points"];

/**
 * The control's two scores, and the share of unseen patterns that are fixed points, which checks the exact criterion.
 */
export function fullControl(trial: Trained): Control & { readonly fixed_unseen: number | null } {
  const { network, patterns } = trial, unseen = unseenPatterns(trial);
  return {
    accuracy_unseen: unseen ? accuracyOf(trial, unseen).accuracy_cos : null,
    fixed_points: upheldShare(network, patterns),
    fixed_unseen: unseen ? upheldShare(network, unseen) : null,
  };
}

/**
 * Recalls patterns that the network was not given, in the way that it recalls its own, and counts its fixed points.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { createNetwork, grid, patternsFor } from "hopflow";
 *
 * // Without weights, every cue stays as it is.
 * const [trial] = grid();
 * const blank = { ...trial, patterns: patternsFor(trial), epoch: 0, network: createNetwork(100, () => 0) };
 * deepEqual(scoreControl(blank), { accuracy_unseen: 1, fixed_points: 0 });
 * ```
 */
export function scoreControl(trial: Trained): Control {
  const { accuracy_unseen, fixed_points } = fullControl(trial);
  return { accuracy_unseen, fixed_points };
}

/**
 * Adds `accuracy_unseen` and `fixed_points` to each trial. A run adds them to its rows without this stage.
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 * import { generatePatterns, grid, train } from "hopflow";
 *
 * const trials = grid({ rule: "hebbian", load: 0.03 });
 * const trial = await lastValueFrom(from(trials).pipe(generatePatterns(), train(), measureControl()));
 * ok(trial.fixed_points === 1 && Number(trial.accuracy_unseen) < 0.3);
 * ```
 */
export function measureControl<T extends Trained>(): OperatorFunction<T, T & Control> {
  return map((trial) => ({ ...trial, ...scoreControl(trial) }));
}
