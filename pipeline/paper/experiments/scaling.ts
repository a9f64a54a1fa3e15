import type { ColumnTable } from "arquero";
import { aggregate, type Axes, curves, figure, intervals, range, type Row, seeds, toTable } from "hopflow";
import { concat, concatMap, filter, map, type Observable, toArray } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { about, above, less, type Measured, measured } from "../score.ts";
import { parameters } from "./authors_stop_pipeline.ts";
import { capacityMarks, REDUNDANCY_CAPACITY } from "./paper.ts";
import { ATOMS_ONLY, byLoad, HEBBIAN, LOADS, PROFILE } from "./setup.ts";

const AUTHORS_STOP: string = import.meta.resolve("./authors_stop_pipeline.ts");

/** The sweeps that make up a table, at each scale. */
type ByScale = Record<"quick" | "long" | "full", Axes[]>;

/** The loads of the authors' curves. Their capacities at N = 800 are points of this grid. */
const GRID = range(0.01, 2.01, 0.05);
const AT_800 = [{ target_weight: 2.3, value: 1.41 }, { target_weight: 3, value: 1.66 }];

/** The loads over which the drop is measured: those within 0.15 of 1.61, the nearest to the paper's capacity. */
const DROP = range(1.46, 1.76, 0.05), OTHERS = GRID.filter((load) => !DROP.includes(load));

/** For each N up to 400: its seeds, its epochs, and its loads besides those of the drop. */
const SOME = [0.21, 0.61, 1.01, 1.31], SMALL = [50, 100].map((neurons) => ({ neurons, load: OTHERS }));
const SIZES: ByScale = {
  quick: [...SMALL, { neurons: 200, seed: 0, load: SOME }, { neurons: 400, seed: 0, load: SOME, epochs: 1000 }],
  long: [...SMALL, { neurons: 200, seed: seeds(9), load: SOME }, { neurons: 400, load: SOME }],
  full: [...SMALL, { neurons: [200, 400], load: OTHERS }],
};

/** The seeds, epochs and loads at N = 800, for each w_T. The authors have five seeds too. */
const LARGEST: ByScale = {
  quick: AT_800.map(({ target_weight }) => ({ target_weight, seed: 0, epochs: 300, load: [1.31, 1.51, 1.71] })),
  long: [
    { target_weight: 2.3, seed: seeds(5), load: [1.41, 1.46, 1.51] },
    { target_weight: 3, seed: seeds(5), load: [1.66, 1.71, 1.76, 1.81] },
  ],
  full: AT_800.map(({ target_weight }) => ({ target_weight, seed: seeds(5), load: GRID })),
};

/** The networks whose stability is measured, which is after all their epochs. Above the load 1.3 it is 0. */
const MOST_LOAD = 1.3, ALL = range(0.1, MOST_LOAD, 0.1), LOW = range(0.2, 0.8, 0.2), FEW = [0.2, 0.6];
const SMALL_STABLE = [50, 100].map((neurons) => ({ neurons, load: LOADS }));
const STABLE: ByScale = {
  quick: [
    ...SMALL_STABLE,
    { neurons: 200, seed: 0, load: FEW },
    { neurons: 400, seed: 0, load: FEW, epochs: 1000 },
    { neurons: 800, seed: 0, load: FEW, epochs: 300 },
  ],
  long: [
    ...SMALL_STABLE,
    { neurons: 200, seed: seeds(6), load: LOW },
    { neurons: 400, seed: seeds(5), load: LOW },
    { neurons: 800, seed: 0, load: LOW },
  ],
  full: [...SMALL_STABLE, { neurons: [200, 400], load: ALL }, { neurons: 800, seed: seeds(5), load: ALL }],
};

const byWeight = (metric: string) =>
  aggregate({ by: ["rule", "neurons", "epochs", "target_weight", "load"], metrics: [metric] });

/** A row with the accuracy that the authors would record. */
const asStopped = (row: Row): Row => ({ ...row, accuracy_cos: row.accuracy_stopped });

/** For each size and seed, how far the accuracy falls over the loads of the drop, with and without the authors' stop. */
function falls(rows: readonly Row[]): Row[] {
  return [...Map.groupBy(rows, ({ neurons, seed }) => `${neurons} ${seed}`).values()].flatMap((curve) =>
    Object.entries({ "when perfect": "accuracy_stopped", "never": "accuracy_cos" }).map(([stop, column]) => (
      { ...curve[0], stop, fall: Number(curve[0][column]) - Number(curve.at(-1)?.[column]) }
    ))
  );
}

/** The falls with a column that names each one's size and stop. */
const byTraining = (drop: ColumnTable): ColumnTable =>
  toTable(
    Array.from(drop, (row): Row => ({ ...row })).map((row) => ({
      ...row,
      training: `N = ${row.neurons}, stops ${row.stop}`,
    })),
  );

/**
 * The last load before the median accuracy first falls under 0.95. Its interval is where the two ends of the accuracy's
 * interval do so. If the lower end is under 0.95 from the first load on, it stands at the grid's load before that, which
 * is the highest that it can be. The result is undefined unless the loads enclose the median and the upper end.
 */
function lastStored(profile: ColumnTable, neurons: number, target_weight = 2.3): Measured | undefined {
  const loads = [...new Set(Array.from(profile.column("load") ?? [], Number))].filter((load) => load >= 0.2);
  const curve = loads.sort((a, b) => a - b).flatMap((load) => {
    const accuracy = measured(profile, { neurons, target_weight, load, metric: "accuracy_cos" });
    return accuracy ? { load, ...accuracy } : [];
  });
  const beforeAll = GRID.findLast((load) => load < curve[0]?.load);
  const [value, low = beforeAll, high] = (["value", "low", "high"] as const).map((end) =>
    curve[curve.findIndex((point) => (point[end] ?? point.value) < 0.95) - 1]?.load
  );
  return value && low && high ? { value, low, high, seeds: curve[0].seeds } : undefined;
}

export const scaling: Experiment<"profile" | "largest" | "drop" | "stability" | "hebbian"> = {
  name: "scaling",
  shows: "Accuracy and stability for N = 50 to 800; Hebbian redundancy across N",
  minutes: { quick: 1.8, long: 130, full: 600 },
  laterTables: ["drop", "stability"],
  tables(lab) {
    const sweeps = (all: Axes[], pipeline: string, own?: typeof parameters): Observable<Row> =>
      concat(...all.map((axes) => lab.sweep({ rule: "redundancy", ...axes }, pipeline, own)));
    const sizes = lab.pick(SIZES);
    const drop$ = sweeps(sizes.map((axes) => ({ ...axes, load: DROP, train_on: true })), AUTHORS_STOP, parameters);
    return {
      profile: concat(sweeps(sizes, AUTHORS_STOP), drop$).pipe(map(asStopped), byWeight("accuracy_cos")),
      largest: sweeps(lab.pick(LARGEST).map((axes) => ({ ...axes, neurons: 800 })), AUTHORS_STOP)
        .pipe(map(asStopped), byWeight("accuracy_cos")),
      drop: drop$.pipe(
        toArray(),
        concatMap(falls),
        aggregate({ by: ["rule", "neurons", "epochs", "stop"], metrics: ["fall"] }),
      ),
      stability: sweeps(lab.pick(STABLE), PROFILE).pipe(
        filter(({ load }) => Number(load) <= MOST_LOAD),
        byWeight("f_max"),
      ),
      hebbian: lab.sweep({ ...HEBBIAN, neurons: [50, 100, 200, 400, 800] }, ATOMS_ONLY).pipe(byLoad()),
    };
  },
  figures({ profile, largest, drop, stability, hebbian }) {
    // A folder of format 1 has no early stop, and has its stability in `profile`.
    const isAsAuthors = drop.numRows() > 0, ofStability = isAsAuthors ? stability : profile;
    const protocol = isAsAuthors
      ? "A and B are on the authors' grid of loads, and training stops at the first perfect checkpoint, as theirs does."
      : "Every network has all its epochs.";
    return [
      {
        name: "scaling",
        caption: `The paper's Figures 8 and 9. ${protocol} A: up to N = 400, recall starts to fail at about the same ` +
          "load. B: at N = 800 it fails sooner, and a larger target weight makes up for that. The dashed lines are the " +
          "paper's capacities. C: stability grows a little with N. D: past the dip, Hebbian redundancy does not depend on N.",
        figure: figure([
          curves(profile, {
            y: "accuracy_cos",
            color: "neurons",
            marks: capacityMarks("redundancy"),
            title: "Recall under the redundancy goal",
          }),
          curves(largest, {
            y: "accuracy_cos",
            color: "target_weight",
            marks: AT_800.map(({ value }) => ({ x: value, label: `${value}` })),
            title: "The largest network",
          }),
          curves(ofStability, { y: "f_max", color: "neurons", title: "Stability" }),
          curves(hebbian, { y: "red", color: "neurons", title: "Redundancy under Hebb's rule" }),
        ]),
      },
      ...!isAsAuthors ? [] : [{
        name: "drop",
        caption: "How far recall falls around the capacity, seed by seed. In the paper this drop sharpens with N. " +
          "Here it varies much from seed to seed, so it takes many seeds to tell. The authors stop training at the first " +
          "perfect checkpoint, but the drop is the same if training goes on.",
        figure: figure([
          intervals(byTraining(drop), {
            x: "fall",
            y: "training",
            title: `The fall in the mean cosine from load ${DROP[0]} to ${DROP.at(-1)}`,
          }),
        ]),
      }],
    ];
  },
  scores({ profile, largest, drop, stability, hebbian }) {
    const fall = (neurons: number) => measured(drop, { neurons, stop: "when perfect" });
    const borne = (neurons: number) => measured(stability, { neurons, load: 0.4 });
    const red = (neurons: number) => measured(hebbian, { neurons, load: 0.5, metric: "red" });
    return [
      about("Last load of the authors' grid that is stored, N = 400", REDUNDANCY_CAPACITY, lastStored(profile, 400)),
      ...AT_800.map(({ target_weight, value }) =>
        about(
          `Last load that is stored, N = 800, w_T = ${target_weight}`,
          { value },
          lastStored(largest, 800, target_weight),
        )
      ),
      {
        ...above(
          `Drop in accuracy from load ${DROP[0]} to ${DROP.at(-1)}, N = 400`,
          "sharper than at N = 50",
          fall(400),
          fall(50),
        ),
        cause: "The median is on the paper's side, but the seeds vary so much that the two intervals just overlap.",
      },
      above("f_max at load 0.4, N = 400", "above that at N = 50", borne(400), borne(50)),
      about("Change in Hebbian red at load 0.5, from N = 50 to 800", { value: 0 }, less(red(800), red(50))),
    ];
  },
};
