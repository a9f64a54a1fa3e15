import { aggregate, curves, figure, gardnerCapacity, range, type Row, seeds, tabulate } from "hopflow";
import { concat, concatMap, from, map } from "rxjs";
import type { Experiment } from "../experiment.ts";

/** Each way in which patterns can be unfair, with its values past 0.5. */
const KINDS = { bias: [0.3, 0.2, 0.1], persistence: [0.7, 0.8, 0.9], pattern_persistence: [0.7, 0.8, 0.9] };

const X_TITLES: Record<string, string> = {
  bias: "Bias (probability of +1)",
  persistence: "Persistence (from element to element)",
  pattern_persistence: "Persistence (from pattern to pattern)",
};

const RULES = ["mpf", "gardner", "redundancy", "high-capacity"];

/** H₂(p). Each of the three is a coin that decides an element, so this is what an element holds. */
const entropy = (p: number): number => -p * Math.log2(p) - (1 - p) * Math.log2(1 - p);

/**
 * A scan's row with the columns `kind` and `probability`. A scan of fair patterns gets a row for each of the three
 * kinds.
 */
function underKinds(scan: Row): Row[] {
  const neurons = Number(scan.neurons), unfair = Object.keys(KINDS).filter((kind) => scan[kind] !== 0.5);
  return (unfair.length > 0 ? unfair : Object.keys(KINDS)).map((kind) => {
    const probability = Number(scan[kind]), bits = Number(scan.capacity) * neurons * neurons * entropy(probability);
    const bits_per_weight = bits / (neurons * (neurons - 1));
    return { ...scan, kind, probability, bits_per_weight, measured: Number(scan.status === "measured") };
  });
}

export const bounds: Experiment<"capacity" | "gardner"> = {
  name: "bounds",
  shows: "Capacity on biased and correlated patterns, in patterns and in bits, beside Gardner's bound",
  minutes: { quick: 0.3, long: 13, full: 42 },
  tables(lab) {
    const { step, ...size } = lab.pick({
      quick: { neurons: 50, epochs: 1000, seed: seeds(1), step: 0.2 },
      long: { neurons: 100, epochs: 5000, seed: seeds(6), step: 0.05 },
      full: { neurons: 100, epochs: 5000, seed: seeds(20), step: 0.05 },
    });
    // The mean cosine would pass a blur of sparse patterns, or the neighbour of a correlated one.
    const shared = { ...size, criterion: "exact", pin_constant: true } as const;
    const worlds = [{}, ...Object.entries(KINDS).map(([kind, values]) => ({ [kind]: values }))];
    return {
      capacity: concat(...worlds.flatMap((world) => [
        lab.capacity({ rule: "hebbian", ...shared, ...world }, { from: 0.01, step: 0.01 }),
        lab.capacity({ rule: RULES, ...shared, ...world }, { search: "bisection", from: 0.2, step }),
      ])).pipe(
        concatMap(underKinds),
        aggregate({
          by: ["rule", "neurons", "epochs", "kind", "probability"],
          metrics: ["capacity", "bits_per_weight", "measured"],
        }),
      ),
      gardner: from(range(0.1, 0.5, 0.02)).pipe(
        map((probability) => ({ probability, capacity: gardnerCapacity(probability) })),
        map((bound) => ({ ...bound, bits_per_weight: bound.capacity * entropy(bound.probability) })),
        tabulate(),
      ),
    };
  },
  figures: ({ capacity, gardner }) => [{
    name: "bounds",
    caption:
      "Not in the paper. Capacity by strict fixed points: on the left in patterns, and on the right in the bits " +
      "of those patterns per weight. At 0.5 the patterns are fair. A and B: sparse patterns are stored in greater " +
      "number and hold fewer bits, as Gardner's bound for N → ∞ says. At the paper's rate, redundancy falls behind on " +
      "the sparsest. C to F: on correlated patterns it gains as much as mpf and gardner do, with about the same bits " +
      "per weight as on fair ones. high-capacity, which gives up its hardest patterns, leads throughout, and " +
      "Hebb's rule only loses.",
    figure: figure(
      Object.keys(KINDS).flatMap((kind) =>
        ["capacity", "bits_per_weight"].map((y) =>
          curves(capacity, {
            x: "probability",
            xTitle: X_TITLES[kind],
            y,
            color: "rule",
            where: { kind },
            beside: kind === "bias" ? { table: gardner, y, label: "Gardner's bound" } : undefined,
            title: `${y === "capacity" ? "Patterns" : "Bits"} against ${kind.replace("_", " ")}`,
          })
        )
      ),
    ),
  }],
};
