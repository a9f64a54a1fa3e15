import {
  meanAtoms,
  patternsFor,
  type Row,
  scoreRecall,
  seeds,
  summarize,
  toleratedFlips,
  trainNetwork,
  type Trial,
} from "hopflow";
import { RULES } from "../../stages/learn/rules/rules.ts";
import { benchTrial, milliseconds } from "./timing.ts";
import { timeSweep } from "./workers.ts";

/** Once compiled, as it is for all but the first trials of a run. */
function warm(work: () => unknown): number {
  work();
  return milliseconds(work, 3);
}

function against({ neurons, load }: Trial, training: number, parts: Record<string, number>): Row[] {
  return Object.entries({ redundancy: training, ...parts }).map(([what, ms]) => (
    { neurons, load, what, ms, "% of training": 100 * ms / training }
  ));
}

/** Each other part of a trial, and each rule that has no epochs, against the training of `redundancy`. */
export async function trialRows(neurons: number, epochs: number): Promise<Row[]> {
  const trial = benchTrial({ neurons, epochs, load: 1 });
  const trained = trainNetwork(trial);
  const training = milliseconds(() => trainNetwork(trial));
  const parts: Record<string, number> = {};
  for (const { name } of RULES.filter((rule) => "solve" in rule)) {
    parts[name] = warm(() => trainNetwork({ ...trial, rule: name }));
  }
  parts.patterns = warm(() => patternsFor(trial));
  for (const update of ["synchronous", "sequential", "stochastic"] as const) {
    parts[`${update} recall, 10% flipped`] = warm(() => scoreRecall({ ...trained, update, flips: 0.1 }));
  }
  return against(trial, training, {
    ...parts,
    atoms: warm(() => meanAtoms(trained)),
    "bootstrap of 20 seeds": warm(() => summarize(seeds(20))),
    "start-up and saving": 1000 * (await timeSweep(["--rule=hebbian", "--loads=0.1", "--seeds=1"])).seconds,
  });
}

/** The same for a large Hebbian network, at a load where its f_max is high and so takes long to find. */
export function hebbianRows(neurons: number, epochs: number): Row[] {
  const trial = benchTrial({ neurons, epochs, load: 0.1 });
  const hebbian = trainNetwork({ ...trial, rule: "hebbian" });
  return against(trial, milliseconds(() => trainNetwork(trial)), {
    hebbian: warm(() => trainNetwork({ ...trial, rule: "hebbian" })),
    "its recall": warm(() => scoreRecall(hebbian)),
    "its stability": warm(() => toleratedFlips(hebbian)),
    "its atoms": warm(() => meanAtoms(hebbian)),
  });
}
