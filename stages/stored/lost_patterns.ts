import { patternAt, type Patterns } from "../../datasets/patterns/patterns.ts";
import { seededRandom } from "../../datasets/patterns/random.ts";
import { notUpheld } from "../measure/recall/criterion.ts";
import { representationOf } from "../networks/fields_of.ts";
import type { Network } from "../networks/network.ts";

/** The proof that a neuron of a pairwise network cannot be right in two patterns at once. */
export interface Conflict {
  readonly other: number;
  readonly neuron: number;
  /**
   * Twins differ in that element alone: it has the same input in both, and other targets. Mirror twins agree in that
   * element alone: it has opposite inputs and the same target, which only a bias could give it.
   */
  readonly kind: "twin" | "mirror twin";
}

/** A pattern that is no strict fixed point. */
export interface LostPattern {
  readonly pattern: number;
  /** How many of its elements have a field that lacks their sign. */
  readonly wrong: number;
  readonly conflict?: Conflict;
}

/**
 * Makes a function that finds the pattern which equals `sign` times pattern p in all elements but that of `neuron`. A
 * hash of each pattern makes that one look-up.
 */
function twinFinder(patterns: Patterns): (p: number, neuron: number, sign: number) => number | undefined {
  const random = seededRandom("twins");
  const keys = Float64Array.from({ length: patterns.neurons }, () => random() * 2 ** 32);
  const hashes = Array.from(
    { length: patterns.count },
    (_, p) => patternAt(patterns, p).reduce((sum, value, i) => sum + value * keys[i], 0),
  );
  const byHash = Map.groupBy(hashes.keys(), (p) => hashes[p]);
  return (p, neuron, sign) => {
    const own = patternAt(patterns, p);
    return byHash.get(sign * (hashes[p] - 2 * own[neuron] * keys[neuron]))?.find((q) =>
      patternAt(patterns, q).every((value, i) => value === (i === neuron ? -sign : sign) * own[i])
    );
  };
}

/**
 * The patterns that fail the control's strict test of a fixed point. Each comes with a proof that it could not be
 * stored, if there is a cheap one.
 */
export function lostPatterns({ network, patterns }: { network: Network; patterns: Patterns }): LostPattern[] {
  const twinOf = twinFinder(patterns);
  const { linearBias } = representationOf(network).limits(network);
  function conflictsAt(p: number, neuron: number): Conflict[] {
    if (!linearBias) return [];
    const twin = twinOf(p, neuron, 1);
    if (twin !== undefined) return [{ other: twin, neuron, kind: "twin" }];
    const mirror = linearBias[neuron] === 0 ? twinOf(p, neuron, -1) : undefined;
    return mirror === undefined ? [] : [{ other: mirror, neuron, kind: "mirror twin" }];
  }
  return Array.from(notUpheld(network, patterns), (wrong, pattern) => {
    const [conflict] = wrong.values().flatMap((neuron) => conflictsAt(pattern, neuron));
    return { pattern, wrong: wrong.length, conflict };
  }).filter(({ wrong }) => wrong > 0);
}
