import { aggregate, coverCapacity, curves, figure, intervals, range, seeds, stabilityAreas, tabulate } from "hopflow";
import { concat, concatMap, from, map, toArray } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { REDUNDANCY_CAPACITY } from "./paper.ts";
import { byLoad, byScan, PROFILE } from "./setup.ts";

const RIVALS = { rule: ["redundancy", "descent-l2", "gardner", "mpf", "robust"], load: range(0.1, 1, 0.1) };

export const beyond: Experiment<"capacity" | "cover" | "stability" | "areas"> = {
  name: "beyond",
  shows: "high-capacity beside redundancy and Cover's bound; the stability of robust beside its rivals",
  minutes: { quick: 1, long: 8, full: 160 },
  tables(lab) {
    // Each N with its number of seeds.
    const sizes = lab.pick({
      quick: [[50, 2], [100, 2], [200, 1]],
      long: [[50, 20], [100, 20], [200, 3], [400, 1]],
      full: [[50, 20], [100, 20], [200, 20], [400, 20], [800, 5]],
    });
    const stability$ = lab.sweep(RIVALS, PROFILE);
    return {
      capacity: concat(
        ...sizes.map(([neurons, count]) =>
          lab.capacity(
            { rule: ["redundancy", "high-capacity"], neurons, seed: seeds(count) },
            neurons > 100 ? { search: "bisection" } : {},
          )
        ),
      ).pipe(byScan()),
      cover: from(lab.grid({ neurons: sizes.map(([neurons]) => neurons), seed: 0 })).pipe(
        map(({ neurons }) => ({ neurons, capacity: coverCapacity(neurons) })),
        tabulate(),
      ),
      stability: stability$.pipe(byLoad()),
      areas: stability$.pipe(toArray(), concatMap(stabilityAreas), aggregate({ by: ["rule", "neurons", "epochs"] })),
    };
  },
  figures: ({ capacity, cover, stability, areas }) => [{
    name: "beyond",
    caption: "Not in the paper. A: high-capacity grows with N as Cover's bound does, and redundancy does not. " +
      "It lies above that bound for exact storage because a mean cosine of 0.95 forgives a few lost patterns. Above " +
      "N = 100 the scans are by bisection. B and C: robust bears the most flips at higher loads, and over all of them.",
    figure: figure([
      curves(capacity, {
        x: "neurons",
        y: "capacity",
        color: "rule",
        logX: true,
        beside: { table: cover, y: "capacity", label: "Cover's bound" },
        marks: [{ x: 100, y: REDUNDANCY_CAPACITY.value, label: "paper" }],
        title: "Capacity",
      }),
      curves(stability, { y: "f_max", color: "rule", title: "Stability" }),
      intervals(areas, { x: "area", y: "rule", title: "The area under those curves" }),
    ]),
  }],
};
