import type { ColumnTable } from "arquero";
import { type Axes, curves, figure, range, type Row, seeds } from "hopflow";
import { concat, type Observable } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { about, type Measured, measured } from "../score.ts";
import { capacityMarks, REDUNDANCY_CAPACITY } from "./paper.ts";
import { ATOMS_ONLY, byLoad, HEBBIAN, LOADS, PROFILE } from "./setup.ts";

const AT_800 = [{ target_weight: 2.3, value: 1.41 }, { target_weight: 3, value: 1.66 }];

/** The seeds, loads and epochs at N = 200, 400 and 800. */
const SOME = [...range(0.2, 0.8, 0.2), ...range(1.3, 1.8, 0.1)], FEW = [0.2, 0.6, 1.3, 1.5, 1.7];
const LARGE = {
  quick: [{ seed: 0, load: SOME }, { seed: 0, load: FEW, epochs: 1000 }, { seed: 0, load: FEW, epochs: 300 }],
  long: [{ seed: seeds(6), load: SOME }, { seed: seeds(2), load: SOME }, { seed: 0, load: SOME.slice(0, -1) }],
  full: [{ load: LOADS }, { load: LOADS }, { seed: seeds(6), load: LOADS }],
};

/** Where the median accuracy falls through 0.95. Its interval runs between the two loads on either side. */
function crossing(profile: ColumnTable, neurons: number, target_weight = 2.3): Measured | undefined {
  const curve = LOADS.filter((load) => load >= 0.2).sort((a, b) => a - b).flatMap((load) => {
    const accuracy = measured(profile, { neurons, target_weight, load, metric: "accuracy_cos" });
    return accuracy ? { ...accuracy, load } : [];
  });
  const failed = curve.findIndex(({ value }) => value < 0.95);
  if (failed < 1) return undefined;
  const [before, after] = [curve[failed - 1], curve[failed]];
  const share = (before.value - 0.95) / (before.value - after.value);
  return {
    value: before.load + share * (after.load - before.load),
    low: before.load,
    high: after.load,
    seeds: after.seeds,
  };
}

/**
 * The seeds and loads at N = 800 with w_T = 3, where they differ from those with 2.3. They are enough for a verdict.
 */
const STRONGER = { quick: {}, long: { seed: seeds(6), load: range(1.5, 1.8, 0.1) }, full: {} };

export const scaling: Experiment<"profile" | "largest" | "hebbian"> = {
  name: "scaling",
  shows: "Accuracy and stability for N = 50 to 800; Hebbian redundancy across N",
  minutes: { quick: 1.6, long: 65, full: 380 },
  tables(lab) {
    const [n200, n400, n800] = lab.pick<(Axes & { load: number[] })[]>(LARGE);
    const at = (neurons: number, axes: Axes = { load: LOADS }): Observable<Row> =>
      lab.sweep({ rule: "redundancy", neurons, ...axes }, PROFILE);
    const stronger = {
      ...n800,
      target_weight: 3,
      load: n800.load.filter((load) => load >= 1),
      ...lab.pick<Axes>(STRONGER),
    };
    return {
      profile: concat(at(50), at(100), at(200, n200), at(400, n400), at(800, n800)).pipe(byLoad("target_weight")),
      largest: concat(at(800, n800), at(800, stronger)).pipe(byLoad("target_weight")),
      hebbian: lab.sweep({ ...HEBBIAN, neurons: [50, 100, 200, 400, 800] }, ATOMS_ONLY).pipe(byLoad()),
    };
  },
  figures: ({ profile, largest, hebbian }) => [{
    name: "scaling",
    caption: "The paper's Figures 8 and 9. A: up to N = 400, recall fails at about the same load. That the drop " +
      "sharpens with N, as the paper finds, does not show with few seeds and loads. B: at N = 800 and 5000 epochs it fails sooner, and " +
      "a larger target weight makes up for that. With it, six seeds were run around the " +
      "transition. C: stability grows a little with N. D: past the dip, Hebbian redundancy does not depend on N.",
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
        where: { load: LOADS.filter((load) => load >= 1) },
        marks: AT_800.map(({ value }) => ({ x: value, label: `paper ${value}` })),
        title: "The largest network",
      }),
      curves(profile, {
        y: "f_max",
        color: "neurons",
        where: { load: LOADS.filter((load) => load <= 1.3) },
        title: "Stability",
      }),
      curves(hebbian, { y: "red", color: "neurons", title: "Redundancy under Hebb's rule" }),
    ]),
  }],
  scores: ({ profile, largest }) => [
    ...[50, 200, 400].map((size) =>
      about(`Capacity read off the curve, N = ${size}`, { value: REDUNDANCY_CAPACITY.value }, crossing(profile, size))
    ),
    ...AT_800.map(({ target_weight, value }) =>
      about(
        `Capacity read off the curve, N = 800, w_T = ${target_weight}`,
        { value },
        crossing(largest, 800, target_weight),
      )
    ),
  ],
};
