import type { ColumnTable } from "arquero";
import { aggregate, curves, figure, intervals, range, type Row, seeds, toTable } from "hopflow";
import { concat } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { ATOM_COLUMNS, byLoad, byScan } from "./setup.ts";

const EFFORT: string = import.meta.resolve("./effort_pipeline.ts");
const LEARNING: string = import.meta.resolve("./learning_pipeline.ts");
const FORGETTING: string = import.meta.resolve("./forgetting_pipeline.ts");

const RULES = ["online", "diederich-opper", "redundancy"];

/** Up to here every seed stores its patterns by each rule, so no median is of the lucky ones alone. */
const STORED_LOADS = range(0.2, 1.4, 0.2);

/** The capacities with a column that names each one's rule, and its size if that is the larger one. */
function byNetwork(capacity: ColumnTable): ColumnTable {
  const rows = Array.from(capacity, (row): Row => ({ ...row })), [{ neurons }] = rows;
  return toTable(
    rows.map((row) => ({ ...row, network: `${row.rule}${row.neurons === neurons ? "" : `, N = ${row.neurons}`}` })),
  );
}

export const online: Experiment<"capacity" | "profile" | "learning" | "forgetting"> = {
  name: "online",
  shows: "An online rule beside redundancy and Diederich and Opper's: capacity, atoms, effort and forgetting",
  minutes: { quick: 0.3, long: 29, full: 85 },
  tables(lab) {
    const epochs = lab.pick({ quick: 500, full: 5000 }), seed = seeds(lab.pick({ quick: 2, long: 10, full: 20 }));
    const large = lab.pick({ quick: [], long: [seeds(5)], full: [seeds(20)] }).map((seed) =>
      lab.capacity({ rule: "online", neurons: 400, seed }, { search: "bisection", from: 0.2, step: 0.05 })
    );
    const stream = { presentation: "stream", load: 20, epochs: 10, weight_decay: [0, 0.01, 0.03, 0.1] } as const;
    return {
      capacity: concat(
        lab.capacity({ rule: RULES, epochs }, { search: lab.pick({ quick: "bisection", full: "linear" } as const) }),
        ...large,
      ).pipe(byScan()),
      profile: lab.sweep({ rule: RULES, load: [...STORED_LOADS, 1.6, 1.7, 1.8, 2], epochs, seed }, EFFORT).pipe(
        byLoad(),
      ),
      learning: lab.sweep({ rule: "online", load: 1.4, epochs, seed }, LEARNING).pipe(byLoad("epoch")),
      forgetting: lab.sweep({ rule: "online", ...stream }, FORGETTING).pipe(
        aggregate({ by: ["neurons", "weight_decay", "age"], metrics: ["cosine"], statistic: "mean" }),
      ),
    };
  },
  figures: ({ capacity, profile, learning, forgetting }) => [{
    name: "online",
    caption:
      "Not in the paper. A and B: online learns one pattern at a time, and stores more than redundancy and than " +
      "Diederich and Opper's rule. C: below the capacity all three come near one bit of redundancy, although " +
      "that of diederich-opper is from the other estimator. D: online raises redundancy as it learns, though it " +
      "keeps no histogram. E: it needs about half the presentations of redundancy, each of whose epochs presents " +
      "every pattern. F: mean recall after a stream of 2000 patterns, each shown for 10 steps. A little decay raises " +
      "the number of recent patterns that are kept, and the older ones are recalled no better than unseen ones.",
    figure: figure([
      intervals(byNetwork(capacity), { x: "capacity", y: "network", title: "Capacity" }),
      curves(profile, { y: "accuracy_cos", color: "rule", title: "Recall" }),
      curves(profile, { y: "red", color: "rule", title: "Redundancy" }),
      curves(learning, { x: "epoch", y: ATOM_COLUMNS, logX: true, title: "Atoms while online learns" }),
      curves(profile, {
        y: "looks",
        color: "rule",
        where: { load: STORED_LOADS },
        logY: true,
        title: "Patterns presented until they are stored",
      }),
      // A pattern is either recalled or lost, so the percentiles would fill the panel.
      curves(forgetting.select("neurons", "seeds", "weight_decay", "age", { mean: "cosine" }), {
        x: "age",
        y: "cosine",
        color: "weight_decay",
        title: "Recall in an endless stream",
      }),
    ]),
  }],
};
