import { type Axes, type Change, grid, infomorphic, patternsFor, type Row } from "hopflow";
import { median } from "../../stages/math/numerics/quantile.ts";
import { cpuMilliseconds, epochsAt, LOAD, ratios } from "./timing.ts";

const clip: Change = () => (weights) => {
  for (let k = 0; k < weights.length; k++) weights[k] = Math.max(-5, Math.min(5, weights[k]));
};

const CASES: Record<string, { axes?: Axes; changes?: Change[] }> = {
  "none": {},
  "dilution 0.5": { axes: { dilution: 0.5 } },
  "dale 0.5": { axes: { dale: 0.5 } },
  "symmetric": { axes: { symmetric: true } },
  "weight_decay 0.001": { axes: { weight_decay: 0.001 } },
  "clipping, in TypeScript": { changes: [clip] },
};

/** Hard bins cost the same at any weights. Soft ones cost more the less the fields have spread. */
const SETTINGS = [
  { binning: "hard", load: LOAD },
  ...[0.5, 1.2, LOAD].map((load) => ({ binning: "soft" as const, load })),
] as const;

const EPOCHS_IN_A_TURN = 100;

/** The milliseconds of each case's mean epoch. Their trainings take turns, so that a slow second hits them all. */
function epochMilliseconds(setting: Axes, epochs: number): number[] {
  const learners = Object.values(CASES).map(({ axes, changes }) => {
    const [trial] = grid({ ...setting, epochs, ...axes });
    return infomorphic("redundancy", { red: 1 }, { changes }).start({ ...trial, patterns: patternsFor(trial) });
  });
  const times = learners.map(() => 0);
  for (let left = epochs; left > 0; left -= EPOCHS_IN_A_TURN) {
    learners.forEach((learn, k) => times[k] += cpuMilliseconds(() => learn(Math.min(left, EPOCHS_IN_A_TURN))) / epochs);
  }
  return times;
}

/** The mean epoch of `redundancy` under each change, against that under none. Each round has a seed of its own. */
export function changeRows(neurons: number, epochs: number, rounds: number): Row[] {
  return SETTINGS.flatMap((setting) => {
    const times = Array.from(
      { length: rounds },
      (_, seed) => epochMilliseconds({ ...setting, neurons, seed }, epochsAt(neurons, epochs)),
    );
    const timesOf = (k: number): number[] => times.map((round) => round[k]);
    return Object.keys(CASES).map((change, k) => (
      { ...setting, change, "ms per epoch": median(timesOf(k)), ...ratios("times none", timesOf(k), timesOf(0)) }
    ));
  });
}
