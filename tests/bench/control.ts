import { meanAtoms, patternsFor, range, type Row, scoreRecall, seeds, trainNetwork } from "hopflow";
import { examiner } from "../../pipeline/executors/examiner.ts";
import { STORED } from "../../stages/measure/recall/recall.ts";
import { benchTrial, milliseconds, ratios } from "./timing.ts";

/** The time of one scan's trials, and of their controls. The two take turns at each load. */
function timeScan(rule: string, neurons: number, epochs: number, seed: number): { trials: number; controls: number } {
  const time = { trials: 0, controls: 0 };
  for (const load of range(rule === "hebbian" ? 2 / neurons : 0.2, 2, 0.02)) {
    const trial = benchTrial({ rule, neurons, epochs, seed, load, stop_when_stored: true }), start = performance.now();
    const trained = trainNetwork({ ...trial, patterns: patternsFor(trial) });
    const result = { ...trained, ...scoreRecall(trained), ...meanAtoms(trained) };
    time.trials += performance.now() - start;
    time.controls += milliseconds(() => examiner(result).examine(result));
    if (result.accuracy_cos < STORED) break;
  }
  return time;
}

/** What the control adds to a scan, with a seed for each round. */
export function controlRows(neurons: number, epochs: number, rounds: number): Row[] {
  return ["redundancy", "hebbian"].map((rule) => {
    const scans = seeds(rounds).map((seed) => timeScan(rule, neurons, epochs, seed));
    return {
      rule,
      neurons,
      ...ratios("% added", scans.map(({ controls }) => 100 * controls), scans.map(({ trials }) => trials)),
    };
  });
}
