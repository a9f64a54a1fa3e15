import type { Cues } from "../../datasets/cues.ts";
import { InputError } from "../../datasets/input_error.ts";
import { patternAt, type Patterns } from "../../datasets/patterns.ts";
import { overlapsOf } from "../numerics/overlaps.ts";
import { fillIn } from "../recall/fill_in.ts";
import { settleEach } from "../recall/settle.ts";
import type { StoredNetwork } from "./stored_network.ts";

/** The updates that come to rest. The first is the default: in a full network, the second mostly ends in two-cycles. */
export const SETTLING_UPDATES = ["sequential", "synchronous"] as const;

/** What became of one cue. Cues and patterns count from 0. */
export type CueReport = {
  readonly cue: number;
  /** The stored pattern with the greatest cosine to the recalled one; of equals, the first. */
  readonly nearest: number;
  readonly cosine: number;
  /** The updates that changed the state. */
  readonly steps: number;
  /** Whether it ended at a fixed point, rather than in a cycle or at the last step. */
  readonly converged: boolean;
  readonly cue_label: string | null;
  readonly nearest_label: string | null;
};

/** A pattern and a report for each cue. */
export interface Recalled {
  readonly patterns: Patterns;
  readonly report: readonly CueReport[];
}

function checkFit({ network, shape }: StoredNetwork, cues: Cues): void {
  const { neurons, values } = cues.patterns;
  const refuse = (cause: string): never => {
    throw new InputError(`Cannot recall: ${cause}`);
  };
  if (neurons !== network.neurons) {
    refuse(`the cues have ${neurons} elements, but the network has ${network.neurons} neurons`);
  }
  if (shape && cues.shape && shape.width !== cues.shape.width) {
    const [theirs, ours] = [cues.shape, shape].map(({ width, height }) => `${width} × ${height}`);
    refuse(`the cues are ${theirs} pixels, but the stored images are ${ours}`);
  }
  if (values.some((value) => Math.abs(value) > 1)) refuse("a cue's elements must be -1, 1, or 0 where unknown");
}

/** A copy of the cues. If their elements have the names of the stored ones, the names decide, and otherwise the order. */
function inStoredOrder(stored: StoredNetwork, { patterns, names }: Cues): Patterns {
  const { neurons, values } = patterns;
  const columnOf = new Map(names?.map((name, column) => [name.toLowerCase(), column]));
  const columns = stored.names?.flatMap((name) => columnOf.get(name.toLowerCase()) ?? []) ?? [];
  if (new Set(columns).size < neurons) return { ...patterns, values: values.slice() };
  return { ...patterns, values: values.map((_, k) => values[k - k % neurons + columns[k % neurons]]) };
}

/**
 * Completes each cue: its unknown elements are filled in, and then the neurons update in turn until they come to rest.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { patternsFrom, store } from "hopflow";
 *
 * const stored = await store(patternsFrom([[1, -1, 1, -1, 1, -1], [1, 1, 1, -1, -1, -1]]), { rule: "hebbian" });
 * const patterns = { neurons: 6, count: 1, values: Int8Array.of(1, 1, 0, 0, -1, -1) };
 * const { report: [{ nearest, cosine }] } = recallCues(stored, { patterns });
 * deepEqual([nearest, cosine], [1, 1]);
 * ```
 */
export function recallCues(
  stored: StoredNetwork,
  cues: Cues,
  update: typeof SETTLING_UPDATES[number] = SETTLING_UPDATES[0],
): Recalled {
  checkFit(stored, cues);
  const { network } = stored, states = inStoredOrder(stored, cues);
  const filling = Array.from({ length: states.count }, (_, cue) => fillIn(network, patternAt(states, cue)));
  const runs = settleEach(network, states, update).map(({ state, steps, converged }, cue) => {
    patternAt(states, cue).set(state);
    return { steps: filling[cue] + steps, converged };
  });

  const overlap = overlapsOf(states, stored.patterns);
  const report = runs.map((run, cue) => {
    let nearest = 0, most = -Infinity;
    for (let p = 0; p < stored.patterns.count; p++) {
      const found = overlap(cue, p);
      if (found > most) [nearest, most] = [p, found];
    }
    const labels = { cue_label: cues.labels?.[cue] ?? null, nearest_label: stored.labels?.[nearest] ?? null };
    return { cue, nearest, cosine: most / states.neurons, ...run, ...labels };
  });
  return { patterns: states, report };
}
