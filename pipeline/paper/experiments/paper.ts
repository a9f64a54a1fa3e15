// The capacities that Blümel et al. report (arXiv:2511.02584), at N = 100 unless stated.

import type { Estimate } from "hopflow";

/** The capacity of Hebb's rule, as N → ∞. */
export const HEBBIAN_CAPACITY: Estimate = { value: 0.14 };

export const REDUNDANCY_CAPACITY: Estimate = { value: 1.59, low: 1.56, high: 1.61 };

/** The paper's capacity of each rule, by the rule's name. */
export const PAPER_CAPACITIES: ReadonlyMap<string, Estimate> = new Map(Object.entries({
  "hebbian": HEBBIAN_CAPACITY,
  "redundancy": REDUNDANCY_CAPACITY,
  "target-information": { value: 1.62, low: 1.61, high: 1.64 },
  "joint-information": { value: 0.85, low: 0.84, high: 0.86 },
  "recurrent-information": { value: 0 },
  "co-information": { value: 0 },
  "optimized-1": { value: 1.68, low: 1.65, high: 1.72 },
  "optimized-2": { value: 1.7, low: 1.66, high: 1.71 },
}));

/** A dashed line at the paper's capacity of each of these rules. */
export function capacityMarks(...rules: string[]): { x: number; label: string }[] {
  return [...PAPER_CAPACITIES].filter(([rule]) => rules.includes(rule))
    .map(([, { value }]) => ({ x: value, label: `paper ${value}` }));
}
