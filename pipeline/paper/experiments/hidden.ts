import { aggregate, curves, figure, seeds } from "hopflow";
import { concat, map } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { byScan, withMemoryName } from "./setup.ts";

const BASINS: string = import.meta.resolve("./basins_pipeline.ts");

const LOGISTIC: string = import.meta.resolve("./logistic_pipeline.ts");

/** The load at which a memory that keeps its patterns has the N² + 2HN weights of one with H hidden neurons. */
const evenLoad = (hidden: number): number => 1 + 2 * hidden / 100;

export const hidden: Experiment<"capacity" | "dense" | "profile" | "basins"> = {
  name: "hidden",
  shows: "Capacity against the number of hidden neurons; basins and bits per weight beside dense memories",
  minutes: { quick: 0.7, long: 32, full: 100 },
  tables(lab) {
    // Each H with its number of seeds.
    const sizes = lab.pick({
      tiny: [[10, 1], [20, 1]],
      quick: [[50, 1], [100, 1]],
      long: [[50, 10], [100, 10], [200, 10], [400, 10], [800, 3]],
      full: [[50, 20], [100, 20], [200, 20], [400, 20], [800, 20]],
    });
    const hidden = lab.pick({ tiny: 20, quick: 100, full: 400 });
    const seed = seeds(lab.pick({ quick: 1, long: 10, full: 20 }));
    const flips = [0, 0.1], scan = { search: "bisection", to: 30 } as const;
    const even = { load: evenLoad(hidden), seed },
      loads = [0.25, 0.5, 1, 1.5, 2, 2.5, 3, 3.5].map((k) => k * hidden / 100);
    return {
      capacity: concat(
        lab.capacity({ hidden: 0, flips, seed: seeds(sizes[0][1]) }, { ...scan, from: 0.1, step: 0.05 }),
        ...sizes.map(([hidden, count]) =>
          lab.capacity({ hidden, flips, seed: seeds(count) }, { ...scan, from: hidden / 50, step: hidden / 2000 })
        ),
      ).pipe(byScan("hidden", "flips")),
      dense: concat(
        ...[0, ...sizes.map(([hidden]) => hidden)].map((hidden) =>
          lab.sweep({ rule: "dense", order: 4, load: evenLoad(hidden), flips: 0.1, seed }).pipe(
            map(({ load, accuracy_cos }) => ({ hidden, stored_load: Number(accuracy_cos) >= 0.95 ? load : 0 })),
          )
        ),
      ).pipe(aggregate({ by: ["hidden"] })),
      profile: concat(
        lab.sweep({ rule: "redundancy", hidden: 0, load: [0.5, 1, 1.3, 1.5, 1.7], seed }),
        lab.sweep({ rule: "redundancy", hidden, load: loads, seed }),
        lab.sweep({ rule: "dense", load: loads, seed }),
      ).pipe(map(withMemoryName), aggregate({ by: ["memory", "neurons", "epochs", "hidden", "load"] })),
      basins: concat(
        lab.sweep({ rule: ["redundancy", "co-information"], hidden, ...even }, BASINS),
        lab.sweep({ rule: "dense", order: [3, 4], ...even }, BASINS),
        lab.sweep({ rule: "modern", ...even }, BASINS),
        lab.sweep({ rule: "logistic", hidden, ...even }, LOGISTIC),
      ).pipe(map(withMemoryName), aggregate({ by: ["memory", "neurons", "epochs", "load", "flips"] })),
    };
  },
  figures: ({ capacity, dense, profile, basins }) => [{
    name: "hidden",
    caption:
      "Not in the paper. A: with hidden neurons that compete for sparse codes, the load passes 2 patterns for each " +
      "visible neuron, and grows in step with their number. That slope is partly a constant of their training. The " +
      "dashed line is the load that fills as many weights in a dense memory, which order 4 stores from 10% flips. " +
      "B: recall at one load, where all the networks have about as many weights. Logistic regression on the same " +
      "codes recalls as well as redundancy, so the codes make this memory and the goal does not, though co-information " +
      "spoils it. The hidden neurons beat order 3, and lose to order 4 and to modern. C: with hidden neurons a weight holds " +
      "fewer bits. D: the visible neurons' redundancy hardly falls at the capacity. A hidden neuron rarely fires, so " +
      "it has little entropy, most of it redundant.",
    figure: figure([
      curves(capacity, {
        x: "hidden",
        y: "capacity",
        color: "flips",
        beside: { table: dense, y: "stored_load", label: "order 4 with as many weights" },
        title: "Capacity",
      }),
      curves(basins, { x: "flips", y: "accuracy_cos", color: "memory", title: "Basins, with as many weights" }),
      curves(profile, { y: "bits_per_weight", color: "memory", title: "What a weight holds" }),
      curves(profile, {
        y: ["red", "unq_r", "hidden_red", "hidden_res", "accuracy_cos"],
        where: { hidden: Math.max(...Array.from(profile.column("hidden") ?? [], Number)) },
        title: "Atoms of the visible and the hidden neurons",
      }),
    ]),
  }],
};
